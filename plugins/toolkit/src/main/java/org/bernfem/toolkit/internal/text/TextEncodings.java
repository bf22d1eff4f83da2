package org.bernfem.toolkit.internal.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads text files in the encodings that editors save them in. */
public final class TextEncodings {
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final int LONGEST_MARK = 4;

  /** Wider ones first, since a little-endian character begins like a narrower one. */
  private static final List<Charset> UNICODE =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")
          .map(Charset::forName)
          .toList();

  private TextEncodings() {}

  /**
   * The stream with no byte-order mark, and recoded to UTF-8 if its characters are wide.
   *
   * <p>Without a mark, wide characters are told by the first one, which must be ASCII.
   */
  public static InputStream narrow(InputStream raw) throws IOException {
    InputStream stream = new BufferedInputStream(raw);
    stream.mark(LONGEST_MARK);
    byte[] head = stream.readNBytes(LONGEST_MARK);
    stream.reset();
    IntStream codes = IntStream.range(0, head.length).map(k -> head[k]);
    char start = (char) codes.filter(code -> code > 0).findFirst().orElse(' ');
    for (Charset charset : UNICODE) {
      byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
      boolean marked = startsWith(head, mark);
      if (marked || startsWith(head, String.valueOf(start).getBytes(charset))) {
        stream.skipNBytes(marked ? mark.length : 0);
        return charset.equals(StandardCharsets.UTF_8)
            ? stream
            : new ByteArrayInputStream(
                new String(stream.readAllBytes(), charset).getBytes(StandardCharsets.UTF_8));
      }
    }
    return stream;
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }

  /** The text of some bytes: UTF-8 if they are valid as that, and otherwise Windows-1252. */
  public static String decode(byte[] bytes, int length) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, 0, length))
          .toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, 0, length, Charset.forName("windows-1252"));
    }
  }
}
