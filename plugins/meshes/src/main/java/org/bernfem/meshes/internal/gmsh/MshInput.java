package org.bernfem.meshes.internal.gmsh;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.bernfem.api.InputException;
import org.bernfem.meshes.internal.files.MeshFiles;
import org.bernfem.toolkit.internal.text.TextEncodings;

/**
 * The lines and numbers of a Gmsh file, and the place reached in it. Each method that reads takes
 * what is expected, for the message if it is not there.
 */
final class MshInput {
  private static final int END = -1;

  private final String name;
  private final InputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private long bytesBeforeBuffer;
  private long line = 1;

  /** The last word or line; the rest of a longer one is dropped. */
  private final byte[] text = new byte[4096];

  private int textLength;
  private long lineOfText = 1;
  private long byteOfItem;

  private boolean binaryFile;
  private boolean binaryNumbers;
  private ByteOrder byteOrder = ByteOrder.LITTLE_ENDIAN;
  private int sizeBytes = Long.BYTES;

  MshInput(String name, InputStream stream) throws IOException {
    this.name = name;
    this.stream = TextEncodings.narrow(stream);
  }

  String name() {
    return name;
  }

  /** Reads the number 1 by which a binary file shows its byte order. */
  void startBinaryFile(int bytesOfSize) throws IOException {
    binaryFile = true;
    sizeBytes = bytesOfSize;
    int one = (int) bits(Integer.BYTES, "the number 1");
    if (Integer.reverseBytes(one) == 1) {
      byteOrder = ByteOrder.BIG_ENDIAN;
    } else if (one != 1) {
      throw fault("the header says binary, but the number 1 in binary does not follow it");
    }
  }

  boolean isBinaryFile() {
    return binaryFile;
  }

  /** Says whether the numbers that come next are binary in a binary file. Some are always text. */
  void setPacked(boolean packed) {
    binaryNumbers = packed && binaryFile;
  }

  /** A fault at the item that was read last. */
  InputException fault(String cause) {
    String place = binaryFile ? "byte " + byteOfItem : "line " + lineOfText;
    return new InputException(name + ", " + place + ": " + cause);
  }

  /** The fault that the last word or line is not what was expected. */
  InputException unexpected(String expected) {
    if (textLength == 0) {
      return fault("the file is cut short: it ends where " + expected + " should come");
    }
    String found = TextEncodings.decode(text, textLength).strip();
    String hint =
        found.matches("[-+]?\\d*,\\d+.*")
            ? ". Write decimals with a point, and part numbers by spaces"
            : "";
    return fault("expected " + expected + ", but found " + MeshFiles.quoted(found) + hint);
  }

  /** The next line that is not blank, trimmed; empty at the end of the file. */
  String nextLine() throws IOException {
    skipBlanks();
    while (peek() != END && !isLineEnd(peek())) {
      keep(take());
    }
    takeLineEnd();
    return TextEncodings.decode(text, textLength).strip();
  }

  /** Whether the rest of the line is blank, as it should be after a record. */
  boolean recordEnds() throws IOException {
    if (binaryNumbers) {
      return true;
    }
    while (isBlank(peek()) && !isLineEnd(peek())) {
      take();
    }
    return peek() == END || isLineEnd(peek());
  }

  /** A count that is text on a line of its own, even in a binary file. */
  long countLine(String what) throws IOException {
    String count = nextLine();
    if (!count.matches("\\+?\\d{1,18}")) {
      throw unexpected(what);
    }
    return Long.parseLong(count);
  }

  /** Passes over a word if it is the next one. Only its first letter tells it from a number. */
  boolean skipWord(String word) throws IOException {
    skipBlanks();
    if (peek() != word.charAt(0)) {
      return false;
    }
    if (!nextWord().equals(word)) {
      throw unexpected(word);
    }
    return true;
  }

  /** Passes over everything up to and including a marker that begins with the only $ in it. */
  void skipPast(String marker) throws IOException {
    byte[] wanted = marker.getBytes(StandardCharsets.UTF_8);
    int matched = 0;
    while (matched < wanted.length) {
      int next = take();
      if (next == END) {
        throw fault("the file is cut short: this section has no " + marker);
      }
      matched = next == wanted[0] ? 0 : matched;
      matched = (byte) next == wanted[matched] ? matched + 1 : 0;
    }
  }

  /** A C int. */
  int integer(String what) throws IOException {
    long value = binaryNumbers ? (int) bits(Integer.BYTES, what) : wholeNumber(what);
    if (value != (int) value) {
      throw unexpected(what);
    }
    return (int) value;
  }

  /** A C long or size_t, as it stands. */
  long wide(String what) throws IOException {
    return binaryNumbers ? bits(sizeBytes, what) : wholeNumber(what);
  }

  /** A C size_t. */
  long size(String what) throws IOException {
    long value = wide(what);
    if (value < 0) {
      throw fault("expected " + what + ", but found " + value);
    }
    return value;
  }

  double real(String what) throws IOException {
    if (binaryNumbers) {
      return Double.longBitsToDouble(bits(Double.BYTES, what));
    }
    String word = nextWord();
    try {
      // Java would take a last letter for a type's suffix. Fortran writes D for E.
      if (!word.isEmpty() && !Character.isLetter(word.charAt(word.length() - 1))) {
        return Double.parseDouble(word.replace('D', 'E').replace('d', 'e'));
      }
    } catch (NumberFormatException e) {
      throw unexpected(what);
    }
    throw unexpected(what);
  }

  /** Passes over numbers that are not needed, and so may be anything. */
  void skipReals(long count, String what) throws IOException {
    for (long k = 0; k < count; k++) {
      if (binaryNumbers) {
        bits(Double.BYTES, what);
      } else if (nextWord().isEmpty() || text[0] == '$') {
        throw unexpected(what);
      }
    }
  }

  private long wholeNumber(String what) throws IOException {
    try {
      return Long.parseLong(nextWord());
    } catch (NumberFormatException e) {
      throw unexpected(what);
    }
  }

  private long bits(int bytes, String what) throws IOException {
    byteOfItem = bytesBeforeBuffer + position;
    textLength = 0;
    long bits = 0;
    for (int k = 0; k < bytes; k++) {
      int next = take();
      if (next == END) {
        throw unexpected(what);
      }
      bits |=
          (long) next << (Byte.SIZE * (byteOrder == ByteOrder.LITTLE_ENDIAN ? k : bytes - 1 - k));
    }
    return bits;
  }

  private String nextWord() throws IOException {
    skipBlanks();
    while (peek() != END && !isBlank(peek())) {
      keep(take());
    }
    return new String(text, 0, textLength, StandardCharsets.ISO_8859_1);
  }

  private void skipBlanks() throws IOException {
    while (isBlank(peek())) {
      take();
    }
    textLength = 0;
    byteOfItem = bytesBeforeBuffer + position;
    lineOfText = peek() == END ? lineOfText : line;
  }

  private void keep(int character) {
    if (textLength < text.length) {
      text[textLength++] = (byte) character;
    }
  }

  /** Takes one line end and no more, since binary data may follow. */
  private void takeLineEnd() throws IOException {
    if (take() == '\r' && peek() == '\n') {
      take();
    }
  }

  private static boolean isBlank(int character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }

  private static boolean isLineEnd(int character) {
    return character == '\n' || character == '\r';
  }

  private int take() throws IOException {
    int next = peek();
    if (next != END) {
      position++;
      line += next == '\n' || (next == '\r' && peek() != '\n') ? 1 : 0;
    }
    return next;
  }

  private int peek() throws IOException {
    if (position == limit) {
      bytesBeforeBuffer += limit;
      position = 0;
      limit = stream.readNBytes(buffer, 0, buffer.length);
    }
    return position < limit ? Byte.toUnsignedInt(buffer[position]) : END;
  }
}
