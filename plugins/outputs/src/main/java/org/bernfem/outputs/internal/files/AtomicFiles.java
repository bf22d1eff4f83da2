package org.bernfem.outputs.internal.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces files so that a reader, or a run that is killed, never meets half of one. */
public final class AtomicFiles {
  private AtomicFiles() {}

  public static void replace(Path file, String text) throws IOException {
    replace(file, draft -> Files.writeString(draft, text));
  }

  public static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    try {
      content.writeTo(draft);
      // A checkpoint counts on the frames before it, even after a crash of the machine.
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes a whole file. */
  public interface Content {
    void writeTo(Path draft) throws IOException;
  }
}
