package org.bernfem.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Words the part of an error message that tells what would have been accepted. */
public final class Spelling {
  private Spelling() {}

  /** Such as "did you mean 'euler'? Accepted: advection, euler", to follow a semicolon. */
  public static String hint(String given, Collection<String> accepted) {
    if (accepted.isEmpty()) {
      return "none is accepted here";
    }
    return nearest(given, accepted)
            .map(name -> "did you mean '" + name + "'? Accepted: ")
            .orElse("accepted: ")
        + String.join(", ", accepted);
  }

  private static Optional<String> nearest(String given, Collection<String> accepted) {
    String typed = given.toLowerCase(Locale.ROOT);
    int tolerance = Math.min(typed.length() - 1, 1 + typed.length() / 4);
    ToIntFunction<String> slips = name -> distance(typed, name.toLowerCase(Locale.ROOT));
    return accepted.stream()
        .filter(name -> Math.abs(name.length() - typed.length()) <= tolerance)
        .filter(name -> slips.applyAsInt(name) <= tolerance)
        .min(Comparator.comparingInt(slips));
  }

  /** The fewest letters to insert, drop, replace or swap with a neighbour. */
  private static int distance(String first, String second) {
    int[][] edits = new int[first.length() + 1][second.length() + 1];
    for (int i = 0; i <= first.length(); i++) {
      for (int j = 0; j <= second.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && first.charAt(i - 1) == second.charAt(j - 2)
            && first.charAt(i - 2) == second.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[first.length()][second.length()];
  }
}
