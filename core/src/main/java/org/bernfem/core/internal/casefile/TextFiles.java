package org.bernfem.core.internal.casefile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bernfem.api.InputException;

/** Reads text as editors on any system save it. */
public final class TextFiles {
  private static final int LARGEST_MEGABYTES = 4;

  private TextFiles() {}

  /** The file's text, without a byte-order mark and with line feeds alone. */
  public static String read(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new InputException(
          file + (Files.exists(file) ? ": a folder, not a file" : ": no such file"));
    }
    try (var stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(LARGEST_MEGABYTES << 20);
      if (stream.read() >= 0) {
        throw new InputException(
            file + ": larger than " + LARGEST_MEGABYTES + " MB, which is the limit");
      }
      return decode(bytes).replaceFirst("^\uFEFF+", "").replaceAll("\r\n?", "\n");
    } catch (IOException failure) {
      throw new InputException(file + ": cannot be read: " + failure, failure);
    }
  }

  private static String decode(byte[] bytes) {
    // Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII.
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
