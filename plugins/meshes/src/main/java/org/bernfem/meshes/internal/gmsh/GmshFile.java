package org.bernfem.meshes.internal.gmsh;

import java.nio.file.Path;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.plugin.Setting;
import org.bernfem.meshes.internal.files.MeshFiles;

/** A mesh in Gmsh's format 2.2, 4.0 or 4.1, as text or binary. */
public record GmshFile(GmshFile.Settings settings) implements MeshSource {
  /** The keys of a Gmsh mesh. */
  public record Settings(@Setting(help = "The .msh file.") Path file) {}

  @Override
  public String name() {
    return settings.file().toString();
  }

  @Override
  public void fill(MeshBuilder mesh) {
    MeshFiles.read(
        settings.file(), stream -> new MshReader(new MshInput(name(), stream), mesh).read());
  }
}
