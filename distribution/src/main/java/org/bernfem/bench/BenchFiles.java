package org.bernfem.bench;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bernfem.outputs.internal.drawing.Chart;

/** Writes the results of a benchmark. */
public final class BenchFiles {
  private static final int FORMAT = 1;

  private BenchFiles() {}

  public static void writeJson(
      Path file, MachineLimits limits, List<Timing> timings, List<Answer> answers)
      throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(file.toFile(), JsonEncoding.UTF8)) {
      json.useDefaultPrettyPrinter().writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeStringField("java", Runtime.version().toString());
      json.writeNumberField("vector_lanes", limits.lanes());
      json.writeNumberField("gigaflops", limits.gigaflops());
      json.writeNumberField("gigabytes_per_second", limits.gigabytesPerSecond());
      json.writeArrayFieldStart("runs");
      for (Timing timing : timings) {
        json.writeStartObject();
        json.writeStringField("problem", timing.workload().problem());
        json.writeStringField("cells", timing.workload().cells());
        json.writeNumberField("degree", timing.workload().degree());
        json.writeStringField("limiters", timing.workload().chain().toString());
        json.writeBooleanField("correct", timing.isRight());
        json.writeStringField("device", timing.device());
        if (timing.isRight()) {
          json.writeNumberField("throughput", timing.throughput());
        }
        if (timing.isRight() && timing.isOnProcessor()) {
          json.writeNumberField("gigaflops", timing.gigaflops());
          json.writeNumberField("share_of_arithmetic", timing.shareOfArithmetic(limits));
          json.writeNumberField("share_of_memory", timing.shareOfMemory(limits));
          json.writeNumberField("vector_share", timing.vectorShare());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("answers");
      for (Answer answer : answers) {
        json.writeStartObject();
        json.writeStringField("name", answer.name());
        if (answer.error().isPresent()) {
          json.writeNumberField("error", answer.error().getAsDouble());
        }
        json.writeNumberField("cells", Math.round(answer.cells()));
        json.writeNumberField("setup_seconds", answer.setupSeconds());
        json.writeNumberField("solve_seconds", answer.solveSeconds());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  /**
   * Plots throughput against degree. Runs at one degree alone are left out, if there are others.
   */
  public static void writePlot(Path file, List<Timing> timings) throws IOException {
    Map<String, List<Timing>> curves =
        timings.stream()
            .filter(Timing::isRight)
            .collect(
                Collectors.groupingBy(
                    BenchFiles::curveOf, LinkedHashMap::new, Collectors.toList()));
    if (curves.values().stream().anyMatch(curve -> curve.size() > 1)) {
      curves.values().removeIf(curve -> curve.size() == 1);
    }
    Chart chart =
        new Chart(
                "throughput on "
                    + (timings.get(0).isOnProcessor() ? "one core" : timings.get(0).device()),
                "degree",
                "million unknowns × right-hand sides a second")
            .logarithmic();
    curves.forEach(
        (name, curve) ->
            chart.add(
                name,
                curve.stream().mapToDouble(timing -> timing.workload().degree()).toArray(),
                curve.stream().mapToDouble(Timing::throughput).toArray()));
    chart.save(file);
  }

  private static String curveOf(Timing timing) {
    Workload workload = timing.workload();
    return workload.problem() + " " + workload.cells() + " " + workload.chain();
  }
}
