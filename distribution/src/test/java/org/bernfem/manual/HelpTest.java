package org.bernfem.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bernfem.cli.Invocation;
import org.junit.jupiter.api.Test;

/** The manual's prose names the commands and options that the help does, and no others. */
class HelpTest {
  private static final Pattern OPTION = Pattern.compile("--[a-z]+");
  private static final Pattern INLINE = Pattern.compile("`(?:\\w+/)?bernfem ([^`]+)`");

  private static Set<String> optionsIn(String text) {
    return OPTION.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  private static List<String> commands() {
    return Pattern.compile("(?m)^  ([a-z]+)  ")
        .matcher(Invocation.of("--help").result())
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void thePageOnCommandsHasEveryCommandAndOption() throws IOException {
    String page = Files.readString(Path.of("../docs/commands.md"));
    Set<String> options = new TreeSet<>();
    assertThat(commands()).contains("run", "bench");
    for (String command : commands()) {
      assertThat(page).contains("| `" + command + " ");
      options.addAll(optionsIn(Invocation.of("help", command).result()));
    }
    assertThat(optionsIn(page)).isEqualTo(options);
  }

  @Test
  void everyCommandInASentenceHasItsOptions() throws IOException {
    List<MatchResult> found = new ArrayList<>();
    for (Page page : Page.all()) {
      INLINE.matcher(page.prose()).results().forEach(found::add);
    }
    assertThat(found).isNotEmpty();
    for (MatchResult line : found) {
      String help = Invocation.of(line.group(1).split(" ", -1)[0], "--help").result();
      assertThat(optionsIn(help)).as(line.group()).containsAll(optionsIn(line.group(1)));
    }
  }
}
