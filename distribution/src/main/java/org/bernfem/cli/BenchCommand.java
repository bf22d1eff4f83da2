package org.bernfem.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.bench.BenchFiles;
import org.bernfem.bench.MachineLimits;
import org.bernfem.bench.Timing;
import org.bernfem.bench.Workload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bernfem bench}. */
@Command(
    name = "bench",
    description = "Measures throughput on one core, beside this machine's limits.")
final class BenchCommand implements Runnable {
  private static final String ROW = "%-44s %10s %8s %11s %7s %7s%n";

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
      names = "--output",
      paramLabel = "DIR",
      description =
          "A new folder for bench.json and throughput.png; by default bench-output, numbered if taken.")
  Optional<Path> output = Optional.empty();

  @Override
  public void run() {
    List<Workload> workloads =
        Workload.all(Examples.folder()).stream()
            .filter(workload -> only.matcher(workload.name()).find())
            .toList();
    if (workloads.isEmpty()) {
      throw new InputException(
          "no run's name matches '" + only + "'; one name is 'euler quadrilateral p=3 plain'");
    }
    if (!Double.isFinite(seconds) || seconds <= 0) {
      throw new InputException("--seconds must be positive, but is " + seconds);
    }
    Path folder = freeFolder();
    PrintWriter out = spec.commandLine().getOut();
    MachineLimits limits = MachineLimits.measure();
    out.printf(
        Locale.ROOT,
        "One core, %d lanes: %.0f GFLOP/s, %.1f GB/s. Throughput is in millions of unknowns x right-hand sides a second.%n%n",
        limits.lanes(),
        limits.gigaflops(),
        limits.gigabytesPerSecond());
    out.printf(ROW, "run", "throughput", "GFLOP/s", "arithmetic", "memory", "vector");
    List<Timing> timings = new ArrayList<>();
    for (Workload workload : workloads) {
      timings.add(Timing.of(workload, seconds));
      print(timings.get(timings.size() - 1), limits, out);
    }
    try {
      Files.createDirectories(folder);
      BenchFiles.writeJson(folder.resolve("bench.json"), limits, timings);
      BenchFiles.writePlot(folder.resolve("throughput.png"), timings);
    } catch (IOException failure) {
      throw new ComputationException("cannot write to " + folder + ": " + failure, failure);
    }
    out.println();
    out.println("Results are in " + folder);
    if (!timings.stream().allMatch(Timing::isRight)) {
      throw new ComputationException("a run computed a wrong result, and has no score");
    }
  }

  private Path freeFolder() {
    Predicate<Path> isFree = folder -> !Files.exists(folder.resolve("bench.json"));
    if (output.isPresent() && !isFree.test(output.get())) {
      throw new InputException(
          output.get() + " holds another benchmark's results; name another folder");
    }
    return output.orElseGet(
        () ->
            Stream.iterate(1, number -> number + 1)
                .map(number -> Path.of("bench-output" + (number > 1 ? "-" + number : "")))
                .filter(isFree)
                .findFirst()
                .orElseThrow());
  }

  private static void print(Timing timing, MachineLimits limits, PrintWriter out) {
    if (timing.isRight()) {
      out.printf(
          ROW,
          timing.workload().name(),
          Math.round(timing.throughput()),
          Math.round(timing.gigaflops()),
          percent(timing.shareOfArithmetic(limits)),
          percent(timing.shareOfMemory(limits)),
          percent(timing.vectorShare()));
    } else {
      out.printf(ROW, timing.workload().name(), "WRONG", "", "", "", "");
    }
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
