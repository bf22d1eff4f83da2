package org.bernfem.cli.inspecting;

import com.google.common.collect.Sets;
import java.io.PrintWriter;
import java.util.ArrayList;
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
      description = "Only one kind, such as equation, limiter, example or device.")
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
    PrintWriter out = spec.commandLine().getOut();
    Optional<String> chosen =
        wanted.map(word -> kindCalled(word, Sets.union(kinds.keySet(), Set.of("device"))));
    if (chosen.equals(Optional.of("device"))) {
      printDevices(out);
      return;
    }
    chosen.ifPresent(kind -> kinds.keySet().retainAll(Set.of(kind)));
    if (isMarkdown) {
      kinds.keySet().forEach(kind -> out.print(referencePage(kind, entries)));
      return;
    }
    kinds.forEach(
        (kind, table) -> {
          out.println(kind + ":");
          table.print(out);
        });
  }

  /** They are listed only when asked for, since drivers are slow to load. */
  private void printDevices(PrintWriter out) {
    List<String> absences = new ArrayList<>();
    List<Map.Entry<String, String>> devices = Catalogue.devices(plugins.paths(), absences::add);
    Columns table = new Columns();
    for (int number = 0; number < devices.size(); number++) {
      table.add(
          Integer.toString(number), devices.get(number).getKey(), devices.get(number).getValue());
    }
    out.println("device:");
    table.print(out);
    absences.forEach(absence -> out.println("There is no other: " + absence));
  }

  private static String kindCalled(String word, Set<String> kinds) {
    for (String kind : kinds) {
      if (Stream.of(kind, kind + "s", kind + "es", kind.replaceFirst("y$", "ies"))
          .anyMatch(word::equalsIgnoreCase)) {
        return kind;
      }
    }
    throw new InputException("unknown kind '" + word + "'; " + Spelling.hint(word, kinds));
  }

  /** The plugins of one kind with their settings, as Markdown. */
  private static String referencePage(String kind, List<Catalogue.Entry> all) {
    StringBuilder page =
        new StringBuilder(
            "# Reference: %s\n\nThis page is the output of `bernfem list %s --markdown`.\n"
                .formatted(kind, kind));
    for (Catalogue.Entry entry : all.stream().filter(own -> own.kind().equals(kind)).toList()) {
      String title = entry.name() + (entry.isDefault() ? " (default)" : "");
      page.append("\n## %s\n\n%s\n".formatted(title, escaped(entry.summary())));
      if (!entry.keys().isEmpty()) {
        page.append("\n| Key | Takes | Without it | Means |\n|---|---|---|---|\n");
      }
      for (Catalogue.Key key : entry.keys()) {
        String takes = escaped(key.accepted().replace(" | ", ", "));
        page.append(
            "| `%s` | %s | %s | %s |\n"
                .formatted(key.name(), takes, escaped(key.whenAbsent()), escaped(key.help())));
      }
    }
    return page.toString();
  }

  private static String escaped(String text) {
    return text.replaceAll("[|*<]", "\\\\$0");
  }
}
