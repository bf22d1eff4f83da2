package org.bernfem.meshes.internal.adcirc;

import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;
import org.bernfem.meshes.internal.files.MeshFiles;
import org.bernfem.toolkit.internal.text.TextEncodings;

/**
 * The lines of a text file as Fortran's free format reads them: numbers parted by blanks or commas,
 * and then anything. Some compilers wrap a record at 80 columns; as every record here starts with a
 * whole number, a line that starts with a decimal continues one. Each method takes what is
 * expected, for the message if it is not there.
 */
final class FortranRecords {
  private static final int LONGEST_LINE = 4096;
  private static final char NO_BREAK_SPACE = '\u00A0';

  private static final Pattern WORD = Pattern.compile("[^\\s,]+");
  private static final Pattern COMMENT = Pattern.compile("[!=#]");

  /** Fortran leaves the letter out of an exponent of three digits. */
  private static final Pattern REAL =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[eEdDqQ]([-+]?\\d+)|([-+]\\d{3}))?");

  /** Some compilers write two equal numbers as 2*0.5. */
  private static final Pattern REPEATED = Pattern.compile("([1-9])\\*([^\\s,]+)");

  private static final Pattern STARTS_WITH_DECIMAL = Pattern.compile("[-+]?\\d*\\.");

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
  private boolean skipsRest;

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
    text =
        COMMENT
            .split(TextEncodings.decode(bytes, length), 2)[0]
            .replace(NO_BREAK_SPACE, ' ')
            .trim();
    if (text.indexOf('*') >= 0) {
      text = REPEATED.matcher(text).replaceAll(FortranRecords::spelledOut);
    }
    words.reset(text);
    return true;
  }

  private static String spelledOut(MatchResult run) {
    return Matcher.quoteReplacement(run.group(2) + " ").repeat(Integer.parseInt(run.group(1)));
  }

  /** Moves to the next line that is no blank or comment, and tells whether there is one. */
  boolean nextRecord() throws IOException {
    while (nextLine()) {
      if (!text.isEmpty() && !(skipsRest && continuesRecord())) {
        skipsRest = false;
        return true;
      }
    }
    return false;
  }

  /** Declares that the current record has further decimals, which are not needed. */
  void skipRest() {
    skipsRest = true;
  }

  private boolean continuesRecord() {
    return STARTS_WITH_DECIMAL.matcher(text).lookingAt();
  }

  /** Moves to the next record, and reads its first number. */
  long start(String what) throws IOException {
    if (!nextRecord()) {
      throw fault("the file is cut short: it ends where " + what + " should come");
    }
    return whole(what);
  }

  long whole(String what) {
    if (!words.find()) {
      throw lineEnds(what);
    }
    return Long.parseLong(requireWord(WHOLE, what).group());
  }

  /** The next number, unless the record ends or goes on with words. */
  OptionalLong optionalWhole() {
    return words.find() && WHOLE.matcher(words.group()).matches()
        ? OptionalLong.of(Long.parseLong(words.group()))
        : OptionalLong.empty();
  }

  double real(String what) throws IOException {
    if (!words.find()) {
      InputException missing = lineEnds(what);
      if (!nextRecord() || !continuesRecord() || !words.find()) {
        throw missing;
      }
    }
    if (text.indexOf(',') >= 0 && DECIMAL_COMMA.matcher(text).find()) {
      throw fault(
          "a comma between digits is ambiguous. Write decimals with a point, and part numbers by spaces");
    }
    Matcher number = requireWord(REAL, what);
    String exponent = number.group(2) != null ? number.group(2) : number.group(3);
    double value = Double.parseDouble(number.group(1) + (exponent == null ? "" : "e" + exponent));
    if (!Double.isFinite(value)) {
      throw fault(what + " is too large");
    }
    return value;
  }

  /** A fault in the current line. */
  InputException fault(String cause) {
    return new InputException(name + ", line " + Math.max(line, 1) + ": " + cause);
  }

  private InputException lineEnds(String what) {
    return fault("expected " + what + ", but the line ends");
  }

  private Matcher requireWord(Pattern form, String what) {
    String word = words.group();
    Matcher parts = form.matcher(word);
    if (!parts.matches()) {

      throw fault("expected " + what + ", but found " + MeshFiles.quoted(word));
    }
    return parts;
  }
}
