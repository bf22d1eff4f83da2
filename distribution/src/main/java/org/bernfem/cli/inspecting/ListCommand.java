package org.bernfem.cli.inspecting;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.input.PluginOption;
import org.bernfem.cli.text.Columns;
import org.bernfem.core.Catalogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem list}. */
@Command(
    name = "list",
    description = "Lists the plugins, the sections of a case file and the examples.")
public final class ListCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "KIND",
      arity = "0..1",
      description = "Only one kind, such as equation, limiter or example.")
  Optional<String> wanted = Optional.empty();

  @Option(names = "--markdown", description = "Prints a reference page, with every setting.")
  boolean isMarkdown;

  @Mixin PluginOption plugins = new PluginOption();

  @Override
  public void run() {
    Map<String, Columns> kinds = new LinkedHashMap<>();
    List<Catalogue.Entry> entries = Catalogue.load(plugins.paths()).entries();
    for (Catalogue.Entry entry : entries) {
      kinds
          .computeIfAbsent(entry.kind(), kind -> new Columns())
          .add(entry.name(), entry.summary() + (entry.isDefault() ? " (default)" : ""));
    }
    Columns examples = new Columns();
    Examples.all().forEach((name, file) -> examples.add(name, Examples.summaryOf(file)));
    kinds.put("example", examples);
    wanted.ifPresent(word -> kinds.keySet().retainAll(Set.of(kindCalled(word, kinds.keySet()))));

    PrintWriter out = spec.commandLine().getOut();
    if (isMarkdown) {
      kinds.keySet().forEach(kind -> out.print(ReferencePage.of(kind, entries)));
      return;
    }
    kinds.forEach(
        (kind, table) -> {
          out.println(kind + ":");
          table.print(out);
        });
  }

  private static String kindCalled(String word, Set<String> kinds) {
    return kinds.stream()
        .filter(
            kind ->
                Stream.of(kind, kind + "s", kind + "es", kind.replaceFirst("y$", "ies"))
                    .anyMatch(word::equalsIgnoreCase))
        .findFirst()
        .orElseThrow(
            () -> new InputException("unknown kind '" + word + "'; " + Spelling.hint(word, kinds)));
  }
}
