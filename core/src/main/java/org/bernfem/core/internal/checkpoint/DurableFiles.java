package org.bernfem.core.internal.checkpoint;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes files that outlast a crash of the machine. */
public final class DurableFiles {
  static final int BUFFER_BYTES = 1 << 16;

  private static final Logger LOG = LoggerFactory.getLogger(DurableFiles.class);

  /** What a file holds. */
  public interface Content {
    void writeTo(DataOutputStream out) throws IOException;
  }

  private DurableFiles() {}

  /** Replaces a file so that a reader never sees a part of it. */
  public static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    try {
      write(draft, content);
      rename(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Returns the CRC-32C of what it has written. */
  static int write(Path file, Content content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE)) {
      CheckedOutputStream checked =
          new CheckedOutputStream(Channels.newOutputStream(channel), new CRC32C());
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, BUFFER_BYTES));
      content.writeTo(out);
      out.flush();
      channel.force(true);
      return (int) checked.getChecksum().getValue();
    }
  }

  static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    Path folder = to.toAbsolutePath().resolveSibling(".");
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows and some network file systems cannot synchronise a folder.
      LOG.debug("{} is not synchronised: {}", folder, unsupported.toString());
    }
  }
}
