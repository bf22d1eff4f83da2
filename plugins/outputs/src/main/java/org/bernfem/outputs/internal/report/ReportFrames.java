package org.bernfem.outputs.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.drawing.Ticks;
import org.bernfem.outputs.internal.pictures.Plot;
import org.bernfem.outputs.internal.pictures.Plots;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.outputs.internal.sampling.Sampler;
import org.bernfem.toolkit.internal.linear.Dense;

/** Samples a state for the report: each field on each plane, and where the limiters act. */
final class ReportFrames {
  private static final int PIXELS = 640 * 640;
  private static final int PIXELS_OF_A_SLICE = 480 * 480;

  /** No variable can be named so. */
  private static final String LIMITING = "limiter strength";

  private static final String LEVEL = "level of the cells";

  private final Mesh mesh;
  private final Equation equation;
  private final Ranks ranks;
  private final Plots plots;
  private final List<Quantity> further;

  /** One frame carries the edges of the cells for all, unless those change. */
  private boolean hasEdges;

  /** What a frame shows besides its field. */
  record Moment(double time, boolean isSteady, Optional<double[]> limiting) {}

  ReportFrames(
      Mesh mesh,
      Equation equation,
      List<Quantity> further,
      Optional<List<Range>> window,
      Ranks ranks) {
    this.further = further;
    plots =
        Plots.onAllPlanes(mesh, ranks, window, mesh.dimension() == 2 ? PIXELS : PIXELS_OF_A_SLICE);
    this.mesh = mesh;
    this.equation = equation;
    this.ranks = ranks;
  }

  /** As JSON on the first rank, and empty on the others. It is collective. */
  String of(Field field, Moment moment, Workers workers) throws IOException {
    Optional<double[]> limiting = moment.limiting();
    Map<String, double[]> ofCells = new LinkedHashMap<>();
    limiting.ifPresent(shares -> ofCells.put(LIMITING, shares));
    if (mesh instanceof AdaptiveMesh adaptive) {
      ofCells.put(LEVEL, Dense.vector(mesh.cellCount(), adaptive::level));
    }
    Field all = field;
    for (double[] constants : ofCells.values()) {
      all = new WithConstant(all, constants);
    }
    PointFields fields =
        PointFields.pictured(
            equation,
            mesh.dimension(),
            Stream.concat(
                    further.stream(),
                    FurtherFields.asTheyAre(List.copyOf(ofCells.keySet())).stream())
                .toList());

    Sampler sampler = new Sampler(mesh, fields, all, moment.time(), workers);
    List<Plot> planes = plots.of(sampler);
    if (ranks.rank() > 0) {
      return "";
    }
    List<String> names = new ArrayList<>(fields.usualNames());
    names.sort(Comparator.comparing(ofCells::containsKey));
    String[] packed = new String[names.size() * planes.size()];
    workers.run(
        packed.length,
        (worker, start, end) -> {
          for (int k = start; k < end; k++) {
            int shown = fields.names().indexOf(names.get(k / planes.size()));
            packed[k] = SamplesJson.of(planes.get(k % planes.size()).samples(shown));
          }
        });
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("moment", moment.isSteady() ? "" : "t = " + Ticks.label(moment.time()));
      if (!hasEdges || mesh instanceof AdaptiveMesh) {
        hasEdges = true;
        json.writeFieldName("edges");
        json.writeRawValue(
            planes.stream()
                .flatMap(plane -> plane.edges().stream())
                .map(SamplesJson::of)
                .collect(Collectors.joining(",", "[", "]")));
      }
      json.writeObjectFieldStart("fields");
      for (int k = 0; k < names.size(); k++) {
        json.writeArrayFieldStart(names.get(k));
        for (int plane = 0; plane < planes.size(); plane++) {
          json.writeRawValue(packed[k * planes.size() + plane]);
        }
        json.writeEndArray();
      }
    }
    return text.toString();
  }

  /** A field with one more variable, which is constant in each cell. */
  @SuppressWarnings("ArrayRecordComponent") // Fields are never compared.
  private record WithConstant(Field base, double[] constants) implements Field {
    @Override
    public Element element(int cell) {
      return base.element(cell);
    }

    @Override
    public double[][] coefficients(int cell) {
      double[] constant = new double[element(cell).size()];
      Arrays.fill(constant, constants[cell]);
      return Stream.concat(Stream.of(base.coefficients(cell)), Stream.of(constant))
          .toArray(double[][]::new);
    }
  }
}
