package org.bernfem.meshes;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.meshes.internal.adcirc.AdcircFile;
import org.bernfem.meshes.internal.gmsh.GmshFile;
import org.bernfem.meshes.internal.grid.Grid;

/** Registers the mesh sources. */
public final class MeshesPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("grid", Grid.class, "A box cut into cells of any shape, and warped if wanted")
        .asDefault();
    registry
        .add("gmsh", GmshFile.class, "A Gmsh file in format 2.2, 4.0 or 4.1, text or binary")
        .forFiles("msh");
    registry
        .add("adcirc", AdcircFile.class, "An ADCIRC fort.14 file, with depths and boundary lists")
        .forFiles("14");
  }
}
