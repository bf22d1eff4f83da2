package org.bernfem.core;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.adapt.AdaptiveStepper;
import org.bernfem.core.internal.fields.Functional;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;
import org.bernfem.core.internal.summary.FieldIntegrals;
import org.bernfem.core.internal.summary.FurtherSummary;

/** Keeps what the summary needs to know of a run's past. */
final class Tally {
  /** Its name in a checkpoint. */
  static final String NAME = "summary";

  /** Saved apart, since a checkpoint of format 1 may lack it. */
  static final String LIMITING = "limiting";

  /** Marks the integral of a field with derivatives among the initial functionals. */
  private static final String OF_FIELD = "(field) ";

  private static final double SECONDS_PER_NANO = 1e-9;

  private final Problem problem;
  private final Stepper stepper;

  private final double[] initialIntegrals;
  private final Map<String, Double> initialFunctionals = new TreeMap<>();
  private final double[] lowest;
  private final double[] highest;
  private final long setupNanos;
  private long solveNanos;
  private long indicatedSteps;
  private double limitedShares;

  Tally(Problem problem, long startNanos) {
    this.problem = problem;
    stepper = problem.stepper();
    int fieldCount = problem.fields().size();
    lowest = IntStream.range(0, fieldCount).mapToDouble(stepper.survey()::min).toArray();
    highest = IntStream.range(0, fieldCount).mapToDouble(stepper.survey()::max).toArray();
    initialIntegrals = new double[fieldCount];
    if (problem.memory().isPresent()) {
      problem.memory().get().restore(NAME, this::restore);
      problem
          .memory()
          .get()
          .restore(
              LIMITING,
              state -> {
                indicatedSteps = state.readLong();
                limitedShares = state.readDouble();
              });
    } else {
      FieldIntegrals first = new FieldIntegrals(problem, Map.of());
      Arrays.setAll(initialIntegrals, first::integral);
      int next = fieldCount;
      for (Quantity field : problem.further().derived()) {
        initialFunctionals.put(OF_FIELD + field.name(), first.integral(next++));
      }
      for (Functional functional : problem.functionals()) {
        initialFunctionals.put(functional.name(), first.integral(next++));
      }
    }
    setupNanos = System.nanoTime() - startNanos;
  }

  void save(DataOutput state) throws IOException {
    state.writeLong(solveNanos);
    for (int field = 0; field < lowest.length; field++) {
      state.writeDouble(initialIntegrals[field]);
      state.writeDouble(lowest[field]);
      state.writeDouble(highest[field]);
    }
    state.writeInt(initialFunctionals.size());
    for (Map.Entry<String, Double> functional : initialFunctionals.entrySet()) {
      state.writeUTF(functional.getKey());
      state.writeDouble(functional.getValue());
    }
  }

  void saveLimiting(DataOutput state) throws IOException {
    state.writeLong(indicatedSteps);
    state.writeDouble(limitedShares);
  }

  private void restore(DataInput state) throws IOException {
    solveNanos = state.readLong();
    for (int field = 0; field < lowest.length; field++) {
      initialIntegrals[field] = state.readDouble();
      lowest[field] = state.readDouble();
      highest[field] = state.readDouble();
    }
    for (int left = state.readInt(); left > 0; left--) {
      initialFunctionals.put(state.readUTF(), state.readDouble());
    }
  }

  void countStep(long nanos) {
    solveNanos += nanos;
    OptionalDouble share = problem.operator().limitedShare();
    indicatedSteps += share.isPresent() ? 1 : 0;
    limitedShares += share.orElse(0);
    Survey survey = stepper.survey();
    for (int field = 0; field < lowest.length; field++) {
      // A guess, or an iterate, is no state of the problem.
      lowest[field] =
          stepper.isSteady() ? survey.min(field) : Math.min(lowest[field], survey.min(field));
      highest[field] =
          stepper.isSteady() ? survey.max(field) : Math.max(highest[field], survey.max(field));
    }
  }

  Summary summary(Summary.Status status) {
    FieldIntegrals last = new FieldIntegrals(problem, problem.exact());
    Map<String, SolveSummary> solves = new LinkedHashMap<>();
    problem
        .solves()
        .subjects()
        .forEach((name, subject) -> solves.put(name, SolveSummary.of(subject)));
    return new Summary(
        status,
        stepper.time(),
        stepper.steps(),
        stepper.evaluations(),
        problem.mesh().globalCellCount(),
        problem.operator().unknowns(),
        problem.workers().count(),
        problem.ranks().count(),
        problem.devices().processor().vectorLanes(),
        problem.devices().chosen().name(),
        indicatedSteps > 0
            ? OptionalDouble.of(limitedShares / indicatedSteps)
            : OptionalDouble.empty(),
        adaptation(),
        new Summary.Seconds(setupNanos * SECONDS_PER_NANO, solveNanos * SECONDS_PER_NANO),
        fields(last),
        functionals(last),
        solves,
        stepper.boundaries(),
        problem.operator() instanceof SteadyOperator steady ? steady.eigenvalues() : List.of(),
        problem.warnings().all());
  }

  private Optional<Summary.Adaptation> adaptation() {
    return Optional.of(stepper)
        .filter(AdaptiveStepper.class::isInstance)
        .map(own -> ((AdaptiveStepper) own).record())
        .map(
            record ->
                new Summary.Adaptation(
                    record.count(),
                    Math.max(record.mostCells(), problem.mesh().globalCellCount()),
                    record.meanUnknowns().orElse((double) problem.operator().unknowns()),
                    record.nanos() * SECONDS_PER_NANO));
  }

  /** One that was added on resuming has no initial value. */
  private Map<String, Summary.Functional> functionals(FieldIntegrals last) {
    Map<String, Summary.Functional> functionals = new LinkedHashMap<>();
    for (Functional functional : problem.functionals()) {
      double value =
          last.integral(lowest.length + problem.further().derived().size() + functionals.size());
      functionals.put(
          functional.name(),
          new Summary.Functional(
              value, initialFunctionals.getOrDefault(functional.name(), Double.NaN)));
    }
    return functionals;
  }

  private Map<String, FieldSummary> fields(FieldIntegrals last) {
    Survey survey = stepper.survey();
    List<double[]> probes =
        problem.probes().get().stream()
            .map(probe -> last.probe(probe, stepper.field(), stepper.time()))
            .toList();
    Map<String, FieldSummary> fields = new LinkedHashMap<>();
    for (Quantity quantity : problem.fields()) {
      int field = fields.size();

      fields.put(
          quantity.name(),
          new FieldSummary(
              survey.min(field),
              survey.max(field),
              lowest[field],
              highest[field],
              last.integral(field),
              initialIntegrals[field],
              errors(last, quantity.name(), field),
              probes.stream().map(values -> values[field]).toList()));
    }
    FurtherSummary further = new FurtherSummary(problem);
    for (String name : problem.further().names()) {
      int field = fields.size();
      int k = field - lowest.length;
      boolean isDerived = k < problem.further().derived().size();
      fields.put(
          name,
          new FieldSummary(
              further.min(k),
              further.max(k),
              further.min(k),
              further.max(k),
              isDerived ? last.integral(field) : further.integral(k),
              initialFunctionals.getOrDefault(OF_FIELD + name, Double.NaN),
              errors(last, name, field),
              isDerived
                  ? probes.stream().map(values -> values[field]).toList()
                  : further.probes(k)));
    }
    return fields;
  }

  private Optional<FieldSummary.Errors> errors(FieldIntegrals last, String name, int field) {
    return problem.exact().containsKey(name)
        ? Optional.of(
            new FieldSummary.Errors(last.l1Error(field), last.l2Error(field), last.maxError(field)))
        : Optional.empty();
  }
}
