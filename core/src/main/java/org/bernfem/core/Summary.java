package org.bernfem.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bernfem.api.Spelling;
import org.bernfem.api.scheme.BoundaryTotals;

/**
 * The results of a run, as in {@code summary.json}.
 *
 * <p>A later release may add components, here and to the records within, so constructors and record
 * patterns are not promised.
 *
 * @param evaluations the right-hand sides computed, those of steps that were redone too
 * @param unknowns the number of coefficients, counting each variable
 * @param threads those of one rank
 * @param device "cpu", or the name of the first rank's device
 * @param limitedShare the mean, over the steps, of the share of the cells in which an indicator had
 *     a limiter act; empty without an indicator
 * @param adaptation empty unless the mesh adapts. The cells and the unknowns are then the last ones
 * @param fields every variable, then the derived ones
 * @param solves by their subject; empty if the scheme solves no systems
 * @param boundaries empty if the scheme does not report them
 * @param eigenvalues in ascending order; empty if the equation has no modes
 * @param warnings the doubts about these results, each with its cause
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
    String device,
    OptionalDouble limitedShare,
    Optional<Adaptation> adaptation,
    Seconds seconds,
    Map<String, FieldSummary> fields,
    Map<String, Functional> functionals,
    Map<String, SolveSummary> solves,
    List<BoundaryTotals> boundaries,
    List<Double> eigenvalues,
    List<String> warnings) {
  public Summary {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    functionals = Collections.unmodifiableMap(new LinkedHashMap<>(functionals));
    solves = Collections.unmodifiableMap(new LinkedHashMap<>(solves));
    boundaries = List.copyOf(boundaries);
    eigenvalues = List.copyOf(eigenvalues);
    warnings = List.copyOf(warnings);
  }

  Summary failed() {
    return new Summary(
        Status.FAILED,
        time,
        steps,
        evaluations,
        cells,
        unknowns,
        threads,
        ranks,
        vectorLanes,
        device,
        limitedShare,
        adaptation,
        seconds,
        fields,
        functionals,
        solves,
        boundaries,
        eigenvalues,
        warnings);
  }

  /**
   * What became of a mesh that adapts.
   *
   * @param count how often its cells changed after the start
   * @param meanUnknowns over the steps
   * @param seconds the part of the solve that adapting took
   */
  public record Adaptation(long count, long mostCells, double meanUnknowns, double seconds) {}

  /** An integral from {@code [functionals]}, at the end and at the start. */
  public record Functional(double value, double initial) {}

  /** How a run ended. */
  public enum Status {
    FINISHED,
    FAILED,
    INTERRUPTED,
    /** A program has asked before the end. */
    RUNNING;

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
    return Json.object(json -> SummaryJson.write(json, this));
  }
}
