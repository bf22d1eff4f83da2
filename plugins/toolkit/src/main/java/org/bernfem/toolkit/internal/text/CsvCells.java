package org.bernfem.toolkit.internal.text;

/** Writes text into a CSV file so that it stays text. */
public final class CsvCells {
  private CsvCells() {}

  /** A spreadsheet would run a name that starts like a formula. */
  public static String of(String given) {
    String text =
        given.matches("(?s)[-=+@\t\r].+") && !given.matches("[-+]([\\d.eE+-]+|Infinity)")
            ? "'" + given
            : given;
    return text.matches("[^,\"\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
