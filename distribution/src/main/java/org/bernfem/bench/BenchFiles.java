package org.bernfem.bench;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Writes the results of a benchmark. */
public final class BenchFiles {
  private static final int FORMAT = 1;
  private static final List<Color> COLOURS =
      List.of(new Color(0x0072B2), new Color(0xD55E00), new Color(0x009E73), new Color(0xCC79A7));

  private BenchFiles() {}

  public static void writeJson(Path file, MachineLimits limits, List<Timing> timings)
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
        if (timing.isRight()) {
          json.writeNumberField("throughput", timing.throughput());
          json.writeNumberField("gigaflops", timing.gigaflops());
          json.writeNumberField("share_of_arithmetic", timing.shareOfArithmetic(limits));
          json.writeNumberField("share_of_memory", timing.shareOfMemory(limits));
          json.writeNumberField("vector_share", timing.vectorShare());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  /** Plots throughput against degree, with a line for each kind of run. */
  public static void writePlot(Path file, List<Timing> timings) throws IOException {
    Map<String, XYSeries> lines = new LinkedHashMap<>();
    for (Timing timing : timings) {
      Workload workload = timing.workload();
      if (timing.isRight()) {
        lines
            .computeIfAbsent(
                workload.problem() + ", " + workload.cells() + ", " + workload.chain(),
                XYSeries::new)
            .add(workload.degree(), timing.throughput());
      }
    }
    boolean hasSweeps = lines.values().stream().anyMatch(line -> line.getItemCount() > 1);
    XYSeriesCollection data = new XYSeriesCollection();
    lines.values().stream()
        .filter(line -> line.getItemCount() > 1 || !hasSweeps)
        .forEach(data::addSeries);
    JFreeChart chart =
        ChartFactory.createXYLineChart(
            "Throughput on one core",
            "Degree",
            "Million unknowns × right-hand sides a second",
            data);
    XYPlot plot = chart.getXYPlot();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    IntStream.range(0, COLOURS.size())
        .forEach(line -> renderer.setSeriesPaint(line, COLOURS.get(line)));
    plot.setRenderer(renderer);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 900, 600);
  }
}
