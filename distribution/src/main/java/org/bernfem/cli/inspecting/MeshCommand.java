package org.bernfem.cli.inspecting;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.input.PluginOption;
import org.bernfem.cli.text.Columns;
import org.bernfem.core.MeshSummary;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem mesh}. */
@Command(name = "mesh", description = "Checks and describes a mesh.")
public final class MeshCommand implements Runnable {
  private static final List<String> MEASURES = List.of("length", "area", "volume");

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      description = "A mesh file, or a case file or example for its mesh.")
  String name = "";

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Mixin PluginOption plugins = new PluginOption();

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    MeshSummary mesh = read();
    if (json) {
      out.print(mesh.toJson());
      return;
    }
    String measure = MEASURES.get(mesh.dimension() - 1);
    out.printf(Locale.ROOT, "%s: %dD, %s %.10g%n", name, mesh.dimension(), measure, mesh.measure());
    printCounts("Cells", mesh.cells(), out);
    printCounts("Boundary faces", mesh.boundaries(), out);
  }

  private MeshSummary read() {
    if (!name.toLowerCase(Locale.ROOT).endsWith(".toml") && !Examples.all().containsKey(name)) {
      return MeshSummary.read(Examples.path(name), plugins.paths());
    }
    return plugins.applyTo(Simulation.fromFile(Examples.resolve(name))).describeMesh();
  }

  private static void printCounts(String heading, Map<String, Integer> counts, PrintWriter out) {
    out.println(heading + (counts.isEmpty() ? ": none" : ":"));
    Columns table = new Columns();
    counts.forEach((label, count) -> table.add(label, count.toString()));
    table.print(out);
  }
}
