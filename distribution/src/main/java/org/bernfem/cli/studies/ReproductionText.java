package org.bernfem.cli.studies;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bernfem.cli.text.Columns;
import org.bernfem.reproduce.Effort;
import org.bernfem.reproduce.Finding;
import org.bernfem.reproduce.Paper;
import org.bernfem.reproduce.Reproduction;

/** Prints what {@code bernfem reproduce} finds, and counts the verdicts. */
final class ReproductionText {
  private static final MathContext DIGITS = new MathContext(5);

  private final PrintWriter out;
  private final List<Finding> findings = new ArrayList<>();

  ReproductionText(PrintWriter out) {
    this.out = out;
  }

  void heading(String name, Paper paper) {
    out.println(name + ": " + paper.title());
  }

  void outlines(List<Paper.Outline> outlines) {
    Columns table = new Columns();
    table.add("quick", "--full", "--heavy", "experiment");
    for (Paper.Outline outline : outlines) {
      Stream<String> counts =
          Stream.of(Effort.values()).map(effort -> String.valueOf(outline.count(effort)));
      table.add(Stream.concat(counts, Stream.of(outline.title())).toList());
    }
    table.print(out);
  }

  void ending(List<String> notRun) {
    if (!notRun.isEmpty()) {
      out.println();
      out.println("Not run:");
      notRun.forEach(item -> out.println("  " + item));
    }
    out.println();
  }

  /** The verdicts, and how many further checks each greater effort would make. */
  void totals(List<Paper.Outline> outlines, Effort spent) {
    out.print(
        "%s passed, %s missed, %s only shown, %s known to miss"
            .formatted(
                count(Finding.Verdict.PASS),
                count(Finding.Verdict.MISS),
                count(Finding.Verdict.SHOWN),
                count(Finding.Verdict.KNOWN_MISS)));
    for (Effort effort : Effort.values()) {
      int further = outlines.stream().mapToInt(outline -> outline.count(effort)).sum();
      if (effort.compareTo(spent) > 0 && further > 0) {
        out.print("; --" + effort.name().toLowerCase(Locale.ROOT) + " adds " + further);
      }
    }
    out.println();
  }

  long count(Finding.Verdict verdict) {
    return findings.stream().filter(finding -> finding.verdict() == verdict).count();
  }

  void outcome(Reproduction.Outcome outcome) {
    findings.addAll(outcome.findings());
    out.println();
    out.println(outcome.title());
    outcome.standIn().ifPresent(difference -> out.println("  Stand-in: " + difference));
    outcome.note().ifPresent(note -> out.println("  Note: " + note));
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
    out.flush();
  }

  private static String verdict(Finding finding) {
    String word =
        switch (finding.verdict()) {
          case PASS -> "pass";
          case MISS -> "MISS";
          case KNOWN_MISS -> "known miss";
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
