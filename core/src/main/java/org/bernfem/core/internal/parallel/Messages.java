package org.bernfem.core.internal.parallel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.parallel.Ranks;

/** Collective exchanges of short texts. */
public final class Messages {
  private Messages() {}

  /** Each rank's text, on all ranks. */
  public static List<String> fromAll(Ranks ranks, String own) {
    return ranks.allToAll(Collections.nCopies(ranks.count(), own.getBytes(UTF_8))).stream()
        .map(message -> new String(message, UTF_8))
        .toList();
  }

  /** The first rank's text, on all ranks. */
  public static String fromFirst(Ranks ranks, String own) {
    return fromAll(ranks, ranks.rank() == 0 ? own : "").get(0);
  }

  /** The text of the first rank that has one. */
  public static Optional<String> firstGiven(Ranks ranks, String own) {
    return fromAll(ranks, own).stream().filter(text -> !text.isEmpty()).findFirst();
  }
}
