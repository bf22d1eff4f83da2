package org.bernfem.core.internal.setup;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.Place;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.core.internal.adapt.Lookout;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.checks.Check;
import org.bernfem.core.internal.checks.DataCheck;
import org.bernfem.core.internal.checks.DiffusivityCheck;
import org.bernfem.core.internal.checks.GrowthCheck;
import org.bernfem.core.internal.checks.IncomingWaveCheck;
import org.bernfem.core.internal.checks.LongStepCheck;
import org.bernfem.core.internal.checks.TotalCheck;
import org.bernfem.core.internal.checks.WaveSpeedCheck;
import org.bernfem.core.internal.run.FastestWave;
import org.bernfem.core.internal.run.StepLimits;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.setup.formulas.CaseFormulas;
import org.bernfem.core.internal.signals.Signals;
import org.bernfem.core.internal.signals.Timetable;

/**
 * Reads from a case's formulas how its steps must follow the data, and what its run is watched for.
 */
final class Safeguards {
  /** Where data that move are followed, as shares of the mesh's extent. */
  private static final double[] SHARES = {0, 0.47, 1};

  private final CheckedCase plan;
  private final Mesh mesh;
  private final Equation equation;
  private final Boundaries boundaries;
  private final Ranks ranks;
  private final Warnings warnings;
  private final Vec formulas;
  private final Optional<Signals> signals;
  private final Optional<WaveSpeedCheck> waveSpeeds;

  Safeguards(CheckedCase plan, Boundaries boundaries, Ranks ranks, Warnings warnings) {
    this.plan = plan;
    this.boundaries = boundaries;
    this.ranks = ranks;
    this.warnings = warnings;
    mesh = plan.mesh();
    equation = plan.equation();
    Optional<TimeSettings> time = plan.course().time().filter(own -> own.endTime() > own.start());
    formulas =
        time.isPresent() ? new CaseFormulas(equation, mesh.dimension()).all(boundaries) : Vec.of();
    if (time.flatMap(TimeSettings::steadyTolerance).isPresent()
        && formulas.symbols().contains("t")) {
      throw Section.TIME
          .in(plan.course().caseFile())
          .get("steady_tolerance")
          .orElseThrow()
          .origin()
          .mistake("a steady state needs an equation and boundaries that do not depend on t");
    }
    // Moving data are left to the waves' bound in a case that chooses its own steps.
    signals =
        time.map(
                own ->
                    new Signals(
                        formulas,
                        own.start(),
                        own.endTime(),
                        own.followsData() ? Suppliers.memoize(this::positions) : List::of))
            .filter(own -> !own.isEmpty());
    waveSpeeds =
        equation instanceof ConservationLaw law && time.isPresent()
            ? Optional.of(
                new WaveSpeedCheck(
                    mesh,
                    law,
                    Section.EQUATION.orEmpty(plan.course().caseFile()).origin(),
                    ranks,
                    warnings))
            : Optional.empty();
  }

  /** A lattice over the box that holds the mesh. It is collective. */
  private List<double[]> positions() {
    int dimension = mesh.dimension();
    double[] ends = new double[2 * dimension];
    Arrays.fill(ends, -Double.MAX_VALUE);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Shape shape = mesh.shape(cell);
      for (int face = 0; face < shape.faceCount(); face++) {
        double[] at =
            mesh.map(cell).position(shape.facePoint(face, shape.faceShape(face).centre()));
        Arrays.setAll(ends, k -> Math.max(ends[k], k < dimension ? -at[k] : at[k - dimension]));
      }
    }
    ranks.max(ends);
    return Lists.cartesianProduct(Collections.nCopies(dimension, Doubles.asList(SHARES))).stream()
        .map(
            shares ->
                IntStream.range(0, dimension)
                    .mapToDouble(
                        axis ->
                            shares.get(axis) * (ends[dimension + axis] + ends[axis]) - ends[axis])
                    .toArray())
        .toList();
  }

  /** Whether steps, sized by the waves at their start, could pass over the case's data. */
  boolean hasChangingData(Operator operator) {
    // Of the schemes for weak forms, only those with steps of their own follow a velocity.
    return equation instanceof ConservationLaw
        ? formulas.symbols().contains("t")
        : operator instanceof SteppingOperator && hasMovingSource();
  }

  private boolean hasMovingSource() {
    return new CaseFormulas(equation, mesh.dimension()).valueTerms().symbols().contains("t");
  }

  Lookout lookout() {
    CaseFormulas ofCase = new CaseFormulas(equation, mesh.dimension());
    return new Lookout(
        plan.course()
            .time()
            .filter(own -> formulas.symbols().contains("t"))
            .map(
                own ->
                    new Signals(
                        formulas, own.start(), own.endTime(), Suppliers.memoize(this::positions)))
            .filter(own -> !own.isEmpty())
            .map(own -> new Timetable(own, Timetable.COARSE)),
        boundaries.all().stream().anyMatch(own -> ofCase.data(own).symbols().contains("t")),
        hasMovingSource(),
        !Collections.disjoint(ofCase.valueTerms().symbols(), Place.SYMBOLS.subList(0, 3)));
  }

  StepLimits limits(TimeSettings time, Operator operator) {
    Table section = Section.TIME.in(plan.course().caseFile());
    double share = time.tolerance().isPresent() ? Timetable.COARSE : Timetable.FINE;
    return new StepLimits(
        equation,
        Resumption.degree(ranks, mesh, operator.field(operator.newState())),
        section.get("step").orElse(section).origin(),
        new FastestWave(mesh, equation, ranks),
        signals.filter(own -> time.followsData()).map(own -> new Timetable(own, share)),
        warnings);
  }

  /** Refuses a first state for which the equation's own claims fail. */
  void requireSound(Stepper stepper) {
    waveSpeeds.ifPresent(check -> check.requireSound(stepper));
    diffusivities()
        .flatMap(check -> check.problem(stepper))
        .ifPresent(
            problem -> {
              throw Section.EQUATION.orEmpty(plan.course().caseFile()).origin().mistake(problem);
            });
  }

  private Optional<DiffusivityCheck> diffusivities() {
    return equation
        .ability(HasDiffusion.class)
        .map(has -> new DiffusivityCheck(mesh, equation, has, boundaries, ranks));
  }

  /** Whether a law's first variable has no source, and no boundary but walls. */
  private boolean isClosed() {
    return hasOnly(new CaseFormulas(equation, mesh.dimension())::reflects);
  }

  /** The same with boundaries that copy too: then no data fix the total, and it may be kept. */
  boolean mayBeClosed() {
    CaseFormulas ofCase = new CaseFormulas(equation, mesh.dimension());
    return hasOnly(condition -> ofCase.reflects(condition) || ofCase.copies(condition));
  }

  private boolean hasOnly(Predicate<BoundaryCondition> kind) {
    return equation instanceof ConservationLaw
        && new CaseFormulas(equation, mesh.dimension())
            .valueTerms().components().stream().limit(1).allMatch(source -> source.is(0))
        && boundaries.all().stream().allMatch(kind);
  }

  List<Check> checks(Operator operator) {
    List<Check> checks = new ArrayList<>();
    if (plan.course().time().isEmpty() && isClosed()) {
      checks.add(new TotalCheck(equation.variables().get(0), warnings));
    }
    if (formulas.size() == 0) {
      return checks;
    }
    TimeSettings time = plan.course().time().orElseThrow();
    signals
        .filter(own -> !time.followsData())
        .ifPresent(own -> checks.add(new DataCheck(own, warnings)));
    CaseFormulas ofCase = new CaseFormulas(equation, mesh.dimension());
    diffusivities().ifPresent(checks::add);
    if (waveSpeeds.isPresent()) {
      checks.add(waveSpeeds.get());
      if (boundaries.all().stream().anyMatch(ofCase::copies)) {
        checks.add(
            new IncomingWaveCheck(
                mesh,
                waveSpeeds.get().jacobian(),
                () -> Outflows.faces(mesh, boundaries, ofCase),
                ranks,
                warnings));
      }
    }
    if (equation instanceof WeakForm form
        && operator instanceof WeakFormOperator
        && time.tolerance().isEmpty()
        && Double.isInfinite(time.integrator().stabilityLimit())) {
      checks.add(new LongStepCheck(operator, form.unknowns(), warnings));
    }
    // Moving data may yet arrive where no signal follows them.
    boolean areSeen =
        !formulas.symbols().contains("t")
            || signals.filter(own -> !own.hasMovingParts()).isPresent();
    double settled =
        signals.stream()
            .flatMap(own -> own.extremeTimes().stream())
            .max(Double::compare)
            .orElse(time.start());
    checks.add(
        new GrowthCheck(
            equation.variables().size(),
            settled,
            ofCase.reacts(boundaries),
            areSeen ? Optional.empty() : Optional.of(warnings)));
    return checks;
  }
}
