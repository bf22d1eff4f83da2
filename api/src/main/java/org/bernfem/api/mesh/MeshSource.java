package org.bernfem.api.mesh;

import org.bernfem.api.plugin.ExtensionPoint;

/**
 * Where a mesh comes from: a generator or a file reader. It only lists nodes and cells. Checking,
 * finding neighbours, joining periodic sides, refining and ordering are done for it.
 */
@ExtensionPoint("mesh")
public interface MeshSource {
  /** What messages about the mesh call it, such as the file's path. */
  String name();

  /** Lists the mesh, or throws an {@code InputException} that names the file, place and cause. */
  void fill(MeshBuilder mesh);
}
