package org.bernfem.meshes.internal.gmsh;

import java.nio.file.Path;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.plugin.Setting;
import org.bernfem.meshes.internal.files.MeshFiles;

/** A mesh in Gmsh's format 2.2, 4.0 or 4.1, as text or binary. */
public final class GmshFile implements MeshSource {
  /** The keys of a Gmsh mesh. */
  public record Settings(@Setting(help = "The .msh file.") Path file) {}

  private final Path file;

  public GmshFile(Settings settings) {
    file = settings.file();
  }

  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public void fill(MeshBuilder mesh) {
    MeshFiles.read(file, stream -> new MshReader(new MshInput(name(), stream), mesh).read());
  }
}
