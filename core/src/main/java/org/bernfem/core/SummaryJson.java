package org.bernfem.core;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.scheme.BoundaryTotals;

/** The format of summary.json. Keys may be added, but never changed or removed. */
final class SummaryJson {
  private static final int FORMAT = 1;

  private SummaryJson() {}

  static void write(JsonGenerator json, Summary summary) throws IOException {
    json.writeNumberField("format", FORMAT);
    json.writeStringField("status", summary.status().toString());
    if (!summary.warnings().isEmpty()) {
      json.writeFieldName("warnings");
      json.writeArray(summary.warnings().toArray(String[]::new), 0, summary.warnings().size());
    }
    Json.number(json, "time", summary.time());
    json.writeNumberField("steps", summary.steps());
    json.writeNumberField("evaluations", summary.evaluations());
    json.writeNumberField("cells", summary.cells());
    json.writeNumberField("unknowns", summary.unknowns());
    json.writeNumberField("threads", summary.threads());
    json.writeNumberField("ranks", summary.ranks());
    json.writeNumberField("vector_lanes", summary.vectorLanes());
    json.writeStringField("device", summary.device());
    if (summary.limitedShare().isPresent()) {
      Json.number(json, "limited_share", summary.limitedShare().getAsDouble());
    }
    if (summary.adaptation().isPresent()) {
      Summary.Adaptation adaptation = summary.adaptation().get();
      json.writeObjectFieldStart("adaptation");
      json.writeNumberField("count", adaptation.count());
      json.writeNumberField("most_cells", adaptation.mostCells());
      Json.number(json, "mean_unknowns", adaptation.meanUnknowns());
      Json.number(json, "seconds", adaptation.seconds());
      json.writeEndObject();
    }
    json.writeObjectFieldStart("seconds");
    Json.number(json, "setup", summary.seconds().setup());
    Json.number(json, "solve", summary.seconds().solve());
    json.writeEndObject();
    if (!summary.eigenvalues().isEmpty()) {
      json.writeArrayFieldStart("eigenvalues");
      for (double value : summary.eigenvalues()) {
        Json.number(json, value);
      }
      json.writeEndArray();
    }
    writeAll(json, "fields", summary.fields(), SummaryJson::writeField);
    writeAll(json, "functionals", summary.functionals(), SummaryJson::writeFunctional);
    writeAll(json, "solves", summary.solves(), SummaryJson::writeSolves);
    Map<String, BoundaryTotals> byName = new LinkedHashMap<>();
    summary.boundaries().forEach(totals -> byName.put(totals.name(), totals));
    List<String> variables = List.copyOf(summary.fields().keySet());
    writeAll(json, "boundaries", byName, (into, totals) -> writeBoundary(into, totals, variables));
  }

  private static void writeBoundary(
      JsonGenerator json, BoundaryTotals totals, List<String> variables) throws IOException {
    json.writeObjectFieldStart("flux");
    for (int k = 0; k < totals.fluxes().size(); k++) {
      Json.number(json, variables.get(k), totals.fluxes().get(k));
    }
    json.writeEndObject();
    if (totals.force().isPresent()) {
      BoundaryTotals.Force force = totals.force().get();
      Json.number(json, "drag", force.drag());
      Json.number(json, "lift", force.lift());
      if (force.reference().isPresent()) {
        Json.number(json, "drag_coefficient", force.drag() / force.reference().getAsDouble());
        Json.number(json, "lift_coefficient", force.lift() / force.reference().getAsDouble());
      }
    }
  }

  private interface Writer<T> {
    void write(JsonGenerator json, T value) throws IOException;
  }

  /** Writes nothing for an empty map. */
  private static <T> void writeAll(
      JsonGenerator json, String key, Map<String, T> values, Writer<T> writer) throws IOException {
    if (values.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, T> entry : values.entrySet()) {
      json.writeObjectFieldStart(entry.getKey());
      writer.write(json, entry.getValue());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeFunctional(JsonGenerator json, Summary.Functional functional)
      throws IOException {
    Json.number(json, "value", functional.value());
    Json.number(json, "initial", functional.initial());
  }

  private static void writeSolves(JsonGenerator json, SolveSummary solves) throws IOException {
    json.writeNumberField("count", solves.count());
    json.writeNumberField("iterations", solves.iterations());
    json.writeNumberField("min", solves.min());
    json.writeNumberField("median", solves.median());
    json.writeNumberField("max", solves.max());
    Json.number(json, "residual", solves.residual());
  }

  private static void writeField(JsonGenerator json, FieldSummary field) throws IOException {
    Json.number(json, "min", field.min());
    Json.number(json, "max", field.max());
    Json.number(json, "lowest", field.lowest());
    Json.number(json, "highest", field.highest());
    Json.number(json, "integral", field.integral());
    Json.number(json, "initial_integral", field.initialIntegral());
    if (field.errors().isPresent()) {
      Json.number(json, "l1_error", field.l1Error());
      Json.number(json, "l2_error", field.l2Error());
      Json.number(json, "max_error", field.maxError());
    }
    if (!field.probes().isEmpty()) {
      json.writeArrayFieldStart("probes");
      for (double value : field.probes()) {
        Json.number(json, value);
      }
      json.writeEndArray();
    }
  }
}
