package org.bernfem.cli.studies;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.input.PluginOption;
import org.bernfem.core.Simulation;
import org.bernfem.reproduce.Effort;
import org.bernfem.reproduce.Finding;
import org.bernfem.reproduce.Paper;
import org.bernfem.reproduce.Reproduction;
import org.bernfem.reproduce.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem reproduce}. */
@Command(
    name = "reproduce",
    description = "Repeats the papers' experiments, and compares the results.")
public final class ReproduceCommand implements Runnable {

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "PAPER",
      arity = "0..1",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}; by default all.")
  Optional<String> name = Optional.empty();

  @Option(
      names = "--full",
      description = "Adds the longer experiments, up to about an hour for a paper.")
  boolean full;

  @Option(
      names = "--heavy",
      description = "As --full, and adds the experiments that take longer still.")
  boolean heavy;

  @Option(
      names = "--list",
      description = "Lists the experiments with their counts of checks, and runs none.")
  boolean list;

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Runs the experiments whose title holds this text.")
  String only = "";

  @Option(
      names = "--rows",
      paramLabel = "TEXT",
      description = "Makes the checks whose quantity holds this text.")
  String rows = "";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of cases that run at a time; by default one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Changes a key of each case, unless its experiment sets that; as in scheme.limiters=[mine].")
  List<String> assignments = new ArrayList<>();

  @Mixin PluginOption plugins = new PluginOption();

  private Simulation changed(Simulation simulation) {
    assignments.forEach(simulation::set);
    return plugins.applyTo(simulation);
  }

  /** The papers, for the help text. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Paper.names().iterator();
    }
  }

  @Override
  public void run() {
    if (threads < 1) {
      throw new InputException("the number of threads must be at least 1, but is " + threads);
    }

    Effort effort = heavy ? Effort.HEAVY : full ? Effort.FULL : Effort.QUICK;
    Selection selection =
        new Selection(effort, title -> title.contains(only), row -> row.contains(rows));
    ReproductionText text = new ReproductionText(spec.commandLine().getOut());
    List<Paper.Outline> outlines = new ArrayList<>();
    for (String each : name.map(List::of).orElseGet(Paper::names)) {
      Paper paper = Paper.named(each);
      List<Paper.Outline> own = paper.outlines(selection);
      if (!own.isEmpty()) {
        outlines.addAll(own);
        text.heading(each, paper);
        if (list) {
          text.outlines(own);
        } else {
          new Reproduction(paper, Examples.all(), this::changed)
              .run(selection, threads, text::outcome);
        }
        text.ending(only.isEmpty() && rows.isEmpty() ? paper.notRun() : List.of());
      }
    }
    if (outlines.isEmpty()) {
      String andRows = rows.isEmpty() ? "" : " and '" + rows + "' in a quantity";
      throw new InputException(
          "no experiment has '" + only + "' in its title" + andRows + "; --list shows the titles");
    }
    if (!list) {
      text.totals(outlines, selection.effort());
    }
    long missed = text.count(Finding.Verdict.MISS);
    if (missed > 0) {
      throw new ComputationException(missed + " of the values missed; see the lines marked MISS");
    }
  }
}
