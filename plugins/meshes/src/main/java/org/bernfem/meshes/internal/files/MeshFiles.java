package org.bernfem.meshes.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.bernfem.api.InputException;

/** Opens mesh files, and words what can go wrong with that. */
public final class MeshFiles {
  private static final int SHOWN_CHARACTERS = 40;

  /** Reads an open file. */
  public interface Reading {
    void from(InputStream stream) throws IOException;
  }

  private MeshFiles() {}

  public static void read(Path file, Reading reading) {
    try (InputStream stream = Files.newInputStream(file)) {
      reading.from(stream);
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": there is no such mesh file", e);
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": there is no permission to read it", e);
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** The start of some text from a file, in quotes and fit for a message. */
  public static String quoted(String found) {
    String shown = found.substring(0, Math.min(found.length(), SHOWN_CHARACTERS));
    return "'" + shown.strip().replaceAll("\\p{Cntrl}", "?") + "'";
  }
}
