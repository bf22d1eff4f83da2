package org.bernfem.cli.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.bench.Answer;
import org.bernfem.bench.BenchFiles;
import org.bernfem.bench.MachineLimits;
import org.bernfem.bench.Timing;
import org.bernfem.bench.Workload;
import org.bernfem.cli.input.DeviceOption;
import org.bernfem.cli.input.Installation;
import org.bernfem.cli.input.OutputOptions;
import org.bernfem.cli.text.ResultText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bernfem bench}. */
@Command(
    name = "bench",
    description = "Measures throughput and the time to an answer, on one core or on a device.")
public final class BenchCommand implements Runnable {
  private static final String ROW = "%-44s %10s %8s %11s %7s %7s%n";

  private static final String ANSWER_ROW = "%-44s %10s %8s %11s %9s%n";

  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--only",
      paramLabel = "PATTERN",
      description = "Times the runs whose name holds a match of this regular expression.")
  Pattern only = Pattern.compile("");

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long each warm run is timed; by default 1.5.")
  double seconds = 1.5;

  @Option(
      names = "--cells",
      paramLabel = "N",
      description = "About how many cells a grid has; by default 4096. A GPU needs some 100,000.")
  int cells = Workload.CELLS;

  @Mixin DeviceOption device = new DeviceOption();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    if (cells < 64) {
      throw new InputException("--cells must be at least 64, but is " + cells);
    }
    List<Workload> workloads =
        Workload.all(Installation.examples(), cells).stream()
            .filter(workload -> only.matcher(workload.name()).find())
            .map(workload -> device.assignment().map(workload::with).orElse(workload))
            .toList();
    List<Answer.Question> questions =
        Answer.questions(
                Installation.examples(),
                simulation -> device.assignment().map(simulation::set).orElse(simulation))
            .stream()
            .filter(question -> only.matcher(question.name()).find())
            .toList();
    if (workloads.isEmpty() && questions.isEmpty()) {
      throw new InputException(
          "no run's name matches '" + only + "'; one name is 'euler quadrilateral p=3 plain'");
    }
    if (!Double.isFinite(seconds) || seconds <= 0) {
      throw new InputException("--seconds must be positive, but is " + seconds);
    }
    StudyFolder folder = new StudyFolder(output.folder("bench-output", "bench.json"));
    PrintWriter out = spec.commandLine().getOut();
    MachineLimits limits = MachineLimits.measure();
    out.printf(
        Locale.ROOT,
        "One core, %d lanes: %.0f GFLOP/s, %.1f GB/s. Throughput is in millions of unknowns x right-hand sides a second.%n%n",
        limits.lanes(),
        limits.gigaflops(),
        limits.gigabytesPerSecond());
    if (!workloads.isEmpty()) {
      out.printf(ROW, "run", "throughput", "GFLOP/s", "arithmetic", "memory", "vector");
    }
    List<Timing> timings = new ArrayList<>();
    for (Workload workload : workloads) {
      timings.add(Timing.of(workload, seconds));
      print(timings.get(timings.size() - 1), limits, out);
    }
    if (!questions.isEmpty()) {
      out.printf(
          (workloads.isEmpty() ? "" : "%n") + ANSWER_ROW,
          "run",
          "error",
          "cells",
          "set-up, s",
          "solve, s");
    }
    List<Answer> answers = new ArrayList<>();
    for (Answer.Question question : questions) {
      answers.add(question.answer().get());
      print(answers.get(answers.size() - 1), out);
    }
    folder.write("bench.json", file -> BenchFiles.writeJson(file, limits, timings, answers));
    if (!timings.isEmpty()) {
      folder.write("throughput.png", file -> BenchFiles.writePlot(file, timings));
    }
    out.println();
    ResultText.printFiles(folder.path(), out);
    if (!timings.stream().allMatch(Timing::isRight)) {
      throw new ComputationException("a run computed a wrong result, and has no score");
    }
  }

  private static void print(Timing timing, MachineLimits limits, PrintWriter out) {
    String name = timing.workload().name();
    Object score = timing.isRight() ? Math.round(timing.throughput()) : "WRONG";
    if (timing.isRight() && timing.isOnProcessor()) {
      String arithmetic = percent(timing.shareOfArithmetic(limits));
      String memory = percent(timing.shareOfMemory(limits));
      out.printf(
          ROW,
          name,
          score,
          Math.round(timing.gigaflops()),
          arithmetic,
          memory,
          percent(timing.vectorShare()));
    } else {
      out.printf(ROW, name, score, "", "", "", "");
    }
  }

  private static void print(Answer answer, PrintWriter out) {
    out.printf(
        ANSWER_ROW,
        answer.name(),
        answer.error().isPresent()
            ? String.format(Locale.ROOT, "%.0e", answer.error().getAsDouble())
            : "",
        Math.round(answer.cells()),
        String.format(Locale.ROOT, "%.1f", answer.setupSeconds()),
        String.format(Locale.ROOT, "%.1f", answer.solveSeconds()));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
