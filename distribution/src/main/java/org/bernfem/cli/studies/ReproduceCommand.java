package org.bernfem.cli.studies;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.text.Columns;
import org.bernfem.reproduce.Finding;
import org.bernfem.reproduce.Paper;
import org.bernfem.reproduce.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem reproduce}. */
@Command(
    name = "reproduce",
    description = "Repeats the papers' experiments, and compares the results.")
public final class ReproduceCommand implements Runnable {
  private static final MathContext DIGITS = new MathContext(5);

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "PAPER",
      arity = "0..1",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}; by default all.")
  Optional<String> name = Optional.empty();

  @Option(names = "--full", description = "Runs the heavy experiments too.")
  boolean full;

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Runs the experiments whose title holds this text.")
  String only = "";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of cases that run at a time; by default one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  private final List<Reproduction.Outcome> outcomes = new ArrayList<>();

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
    PrintWriter out = spec.commandLine().getOut();
    for (String each : name.map(List::of).orElseGet(Paper::names)) {
      Paper paper = Paper.named(each);
      out.println(each + ": " + paper.title());
      new Reproduction(paper, Examples.all())
          .run(title -> title.contains(only), full, threads, outcome -> print(outcome, out));
      out.println();
    }
    if (outcomes.isEmpty()) {
      throw new InputException("no experiment has '" + only + "' in its title");
    }
    int leftOut = outcomes.stream().mapToInt(Reproduction.Outcome::leftOut).sum();
    long missed = count(Finding.Verdict.MISS);
    out.println(
        count(Finding.Verdict.PASS)
            + " passed, "
            + missed
            + " missed, "
            + count(Finding.Verdict.SHOWN)
            + " only shown"
            + (leftOut == 0 ? "" : "; --full adds " + leftOut));
    if (missed > 0) {
      throw new ComputationException(missed + " of the values missed; see the lines marked MISS");
    }
  }

  private long count(Finding.Verdict verdict) {
    return outcomes.stream()
        .flatMap(outcome -> outcome.findings().stream())
        .filter(finding -> finding.verdict() == verdict)
        .count();
  }

  private void print(Reproduction.Outcome outcome, PrintWriter out) {
    outcomes.add(outcome);
    if (outcome.findings().isEmpty()) {
      return;
    }
    out.println();
    out.println(outcome.title());
    outcome.standIn().ifPresent(difference -> out.println("  Stand-in: " + difference));
    Columns table = new Columns();
    table.add("quantity", "expected", "ours", "tolerance", "expected from", "verdict");
    for (Finding finding : outcome.findings()) {
      table.add(
          finding.name(),
          finding.expected(),
          number(finding.ours()),
          finding.tolerance(),
          finding.source(),
          verdict(finding));
    }
    table.print(out);
  }

  private static String verdict(Finding finding) {
    String word =
        switch (finding.verdict()) {
          case PASS -> "pass";
          case MISS -> "MISS";
          case SHOWN -> "not asserted";
        };
    return finding.remark().isEmpty() ? word : word + ": " + finding.remark();
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "none" : String.valueOf(value);
    }
    if (value != 0 && Math.abs(value) < 0.1) {
      return String.format(Locale.ROOT, "%.3e", value).replace("e-0", "e-");
    }
    BigDecimal decimal = BigDecimal.valueOf(Math.abs(value) < 1e5 ? value : Math.rint(value));
    return (Math.abs(value) < 1e5 ? decimal.round(DIGITS) : decimal)
        .stripTrailingZeros()
        .toPlainString();
  }
}
