package org.bernfem.cli.inspecting;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.input.PluginOption;
import org.bernfem.core.Catalogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem describe}. */
@Command(
    name = "describe",
    description = "Shows the settings of a plugin or section, or an example's case file.")
public final class DescribeCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "NAME", description = "A name from 'list'.")
  String name = "";

  @Mixin PluginOption plugins = new PluginOption();

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<Catalogue.Entry> all = Catalogue.load(plugins.paths()).entries();
    List<Catalogue.Entry> named =
        all.stream().filter(entry -> entry.name().equalsIgnoreCase(name)).toList();
    Optional<Path> example = Optional.ofNullable(Examples.all().get(name));
    if (named.isEmpty() && example.isEmpty()) {
      Set<String> names = new TreeSet<>(Examples.all().keySet());
      all.forEach(entry -> names.add(entry.name()));
      throw new InputException("unknown name '" + name + "'; " + Spelling.hint(name, names));
    }
    named.forEach(entry -> print(entry, out));
    example.ifPresent(file -> out.print("# The example " + file + "\n" + Examples.textOf(file)));
  }

  private static void print(Catalogue.Entry entry, PrintWriter out) {
    String kind = entry.kind() + (entry.isDefault() ? ", the default" : "");
    out.println(entry.name() + " (" + kind + "): " + entry.summary());
    for (Catalogue.Key key : entry.keys()) {
      out.println("  " + key.name() + ": " + key.accepted() + "; " + key.whenAbsent());
      out.println("      " + key.help());
    }
    entry.citations().forEach(paper -> out.println("  Cite: " + paper));
  }
}
