package org.bernfem.api.formula;

import org.bernfem.api.InputException;

/** A formula's text and where it stands. */
record Source(String text, String origin) {
  private static final int QUOTED_CHARACTERS = 60;

  InputException mistake(String problem) {
    return new InputException(origin + ": " + problem);
  }

  /** A mistake at a position in the text, counted from zero. */
  InputException mistake(int position, String problem, String advice) {
    int start = Math.max(0, position - QUOTED_CHARACTERS);
    int end = Math.min(text.length(), position + QUOTED_CHARACTERS);
    String quoted =
        (start > 0 ? "..." : "")
            + text.substring(start, end).replaceAll("\\s", " ")
            + (end < text.length() ? "..." : "");
    return mistake(problem + " at column " + (position + 1) + " of \"" + quoted + "\"; " + advice);
  }
}
