package org.bernfem.meshes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;

/**
 * The lines of a text file as Fortran's free format reads them: numbers parted by blanks or commas,
 * and then anything. Each method takes what is expected, for the message if it is not there.
 */
final class FortranRecords {
  private static final int LONGEST_LINE = 4096;
  private static final int SHOWN_CHARACTERS = 40;
  private static final Pattern WORD = Pattern.compile("[^\\s,]+");
  private static final Pattern COMMENT = Pattern.compile("[!=#]");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");

  /** A record that parts its first numbers by blanks, and then has a comma between digits. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("^\\d+\\s[^a-zA-Z]*\\d,\\d");

  private final String name;
  private final InputStream stream;
  private final byte[] bytes = new byte[LONGEST_LINE];
  private final Matcher words = WORD.matcher("");
  private String text = "";
  private long line;
  private boolean followsReturn;

  FortranRecords(String name, InputStream stream) throws IOException {
    this.name = name;
    this.stream = TextEncodings.narrow(stream);
  }

  /** Moves to the next line, whatever it holds, and tells whether there is one. */
  boolean nextLine() throws IOException {
    int next = stream.read();
    if (followsReturn && next == '\n') {
      next = stream.read();
    }
    if (next < 0) {
      return false;
    }
    int length = 0;
    for (; next >= 0 && next != '\n' && next != '\r'; next = stream.read()) {
      if (length < bytes.length) {
        bytes[length++] = (byte) next;
      }
    }
    followsReturn = next == '\r';
    line++;
    text = COMMENT.split(new String(bytes, 0, length, StandardCharsets.ISO_8859_1), 2)[0].trim();
    words.reset(text);
    return true;
  }

  /** Moves to the next line that is no blank or comment, and tells whether there is one. */
  boolean nextRecord() throws IOException {
    while (nextLine()) {
      if (!text.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next record, and reads its first number. */
  long start(String what) throws IOException {
    if (!nextRecord()) {
      throw fault("the file is cut short: it ends where " + what + " should come");
    }
    return whole(what);
  }

  long whole(String what) {
    return Long.parseLong(word(WHOLE, what));
  }

  /** The next number, unless the record ends or goes on with words. */
  OptionalLong optionalWhole() {
    return words.find() && WHOLE.matcher(words.group()).matches()
        ? OptionalLong.of(Long.parseLong(words.group()))
        : OptionalLong.empty();
  }

  double real(String what) {
    if (text.indexOf(',') >= 0 && DECIMAL_COMMA.matcher(text).find()) {
      throw fault(
          "a comma between digits is ambiguous. Write decimals with a point, and part numbers by spaces");
    }
    double value = Double.parseDouble(word(REAL, what).replace('D', 'E').replace('d', 'e'));
    if (!Double.isFinite(value)) {
      throw fault(what + " is too large");
    }
    return value;
  }

  /** A fault in the current line. */
  InputException fault(String cause) {
    return new InputException(name + ", line " + Math.max(line, 1) + ": " + cause);
  }

  private String word(Pattern form, String what) {
    if (!words.find()) {
      throw fault("expected " + what + ", but the line ends");
    }
    String word = words.group();
    if (!form.matcher(word).matches()) {
      String shown = word.substring(0, Math.min(word.length(), SHOWN_CHARACTERS));
      throw fault("expected " + what + ", but found '" + shown.replaceAll("\\p{Cntrl}", "?") + "'");
    }
    return word;
  }
}
