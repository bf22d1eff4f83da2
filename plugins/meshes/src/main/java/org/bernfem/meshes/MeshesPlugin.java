package org.bernfem.meshes;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;

/** Registers the mesh sources. */
public final class MeshesPlugin implements Plugin {
  /** For the service loader. */
  public MeshesPlugin() {}

  @Override
  public void register(Registry registry) {
    registry
        .add("grid", Grid.class, "A box cut into cells of any shape, and warped if wanted")
        .asDefault();
  }
}
