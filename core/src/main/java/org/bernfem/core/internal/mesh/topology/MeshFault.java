package org.bernfem.core.internal.mesh.topology;

import org.bernfem.core.internal.mesh.MeshAssembly;

/** What is wrong with a mesh. {@link MeshAssembly} adds the source's name. */
public final class MeshFault extends RuntimeException {
  public MeshFault(String message) {
    super(message);
  }
}
