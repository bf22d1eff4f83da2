package org.bernfem.meshes.internal.gmsh;

import java.io.IOException;

/** The sections that differ between versions of Gmsh's format. Each is read up to its end line. */
interface MshLayout {
  /** Returns false, having read nothing, if this version has no use for them. */
  boolean readEntities(boolean partitioned) throws IOException;

  /** Reads $Nodes, or else $ParametricNodes, which only version 2 has. */
  void readNodes(boolean parametricSection) throws IOException;

  void readElements() throws IOException;

  void readPeriodic() throws IOException;

  /** Checks what only the whole file can show. */
  default void finish() {}
}
