package org.bernfem.api.output;

import java.util.List;
import java.util.Optional;

/**
 * What is known of a run once it has ended.
 *
 * <p>A later release may add components, so constructors and record patterns are not promised.
 *
 * @param summary the text of summary.json
 * @param settings the case as TOML, with every default filled in
 * @param citations the papers behind the plugins that it used
 * @param failure the message, if it failed
 */
public record Account(
    String summary, String settings, List<String> citations, Optional<String> failure) {
  public Account {
    citations = List.copyOf(citations);
  }
}
