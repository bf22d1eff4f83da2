package org.bernfem.meshes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.plugin.Setting;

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
    try (InputStream stream = Files.newInputStream(file)) {
      new MshReader(new MshInput(name(), stream), mesh).read();
    } catch (NoSuchFileException e) {
      throw new InputException(name() + ": there is no such mesh file", e);
    } catch (AccessDeniedException e) {
      throw new InputException(name() + ": there is no permission to read it", e);
    } catch (IOException e) {
      throw new InputException(name() + ": cannot be read: " + e.getMessage(), e);
    }
  }
}
