package org.bernfem.core;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bernfem.api.Spelling;
import org.bernfem.api.scheme.BoundaryTotals;

/**
 * The results of a run, as in {@code summary.json}.
 *
 * @param evaluations the right-hand sides computed, those of steps that were redone too
 * @param unknowns the number of coefficients, counting each variable
 * @param threads those of one rank
 * @param fields every variable, then the derived ones
 * @param solves by their subject; empty if the scheme solves no systems
 * @param boundaries empty if the scheme does not report them
 * @param eigenvalues in ascending order; empty if the equation has no modes
 */
public record Summary(
    Status status,
    double time,
    long steps,
    long evaluations,
    long cells,
    long unknowns,
    int threads,
    int ranks,
    int vectorLanes,
    Seconds seconds,
    Map<String, FieldSummary> fields,
    Map<String, Functional> functionals,
    Map<String, SolveSummary> solves,
    List<BoundaryTotals> boundaries,
    List<Double> eigenvalues) {
  private static final int FORMAT = 1;

  public Summary {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    functionals = Collections.unmodifiableMap(new LinkedHashMap<>(functionals));
    solves = Collections.unmodifiableMap(new LinkedHashMap<>(solves));
    boundaries = List.copyOf(boundaries);
    eigenvalues = List.copyOf(eigenvalues);
  }

  /** An integral from {@code [functionals]}, at the end and at the start. */
  public record Functional(double value, double initial) {}

  /** How a run ended. */
  public enum Status {
    FINISHED,
    FAILED,
    INTERRUPTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Wall time. {@code solve} leaves out set-up and output. */
  public record Seconds(double setup, double solve) {}

  public FieldSummary field(String name) {
    FieldSummary field = fields.get(name);
    if (field == null) {
      throw new IllegalArgumentException(
          "no field '" + name + "'; " + Spelling.hint(name, fields.keySet()));
    }
    return field;
  }

  /** The text of {@code summary.json}. A number that is not finite is null. */
  public String toJson() {
    return Json.object(this::writeEntries);
  }

  private void writeEntries(JsonGenerator json) throws IOException {
    json.writeNumberField("format", FORMAT);
    json.writeStringField("status", status.toString());
    Json.number(json, "time", time);
    json.writeNumberField("steps", steps);
    json.writeNumberField("evaluations", evaluations);
    json.writeNumberField("cells", cells);
    json.writeNumberField("unknowns", unknowns);
    json.writeNumberField("threads", threads);
    json.writeNumberField("ranks", ranks);
    json.writeNumberField("vector_lanes", vectorLanes);
    json.writeObjectFieldStart("seconds");
    Json.number(json, "setup", seconds.setup());
    Json.number(json, "solve", seconds.solve());
    json.writeEndObject();
    if (!eigenvalues.isEmpty()) {
      json.writeArrayFieldStart("eigenvalues");
      for (double value : eigenvalues) {
        Json.number(json, value);
      }
      json.writeEndArray();
    }
    writeAll(json, "fields", fields, Summary::writeField);
    writeAll(json, "functionals", functionals, Summary::writeFunctional);
    writeAll(json, "solves", solves, Summary::writeSolves);
    Map<String, BoundaryTotals> byName = new LinkedHashMap<>();
    boundaries.forEach(totals -> byName.put(totals.name(), totals));
    writeAll(json, "boundaries", byName, this::writeBoundary);
  }

  private void writeBoundary(JsonGenerator json, BoundaryTotals totals) throws IOException {
    json.writeObjectFieldStart("flux");
    List<String> variables = List.copyOf(fields.keySet());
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

  private static void writeFunctional(JsonGenerator json, Functional functional)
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
