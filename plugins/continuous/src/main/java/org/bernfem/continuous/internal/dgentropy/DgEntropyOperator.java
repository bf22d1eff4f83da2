package org.bernfem.continuous.internal.dgentropy;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.continuous.internal.averages.CellMeans;
import org.bernfem.continuous.internal.averages.LimitedAverages;
import org.bernfem.continuous.internal.averages.VertexRanges;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.rate.GalerkinSurvey;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.SharedNodes;

/** The passes of {@code dg-entropy}. A state holds each cell's values at its vertices. */
final class DgEntropyOperator extends BatchOperator {
  private final GalerkinPasses passes;
  private final GalerkinSurvey survey;
  private final boolean isLimited;
  private final LimitedAverages averages;

  /** An average and its slopes, before the slope limiters. */
  private final CellValues taylor;

  private final Optional<VertexRanges> ranges;
  private final Optional<UnaryOperator<double[]>> smoothing;
  private final double[] stepped;
  private final FieldPass splitPass;
  private final FieldPass stepPass;
  private final FieldPass vertexPass;
  private final FieldPass stagePass;

  DgEntropyOperator(
      GalerkinPasses passes,
      DgEntropyScheme.Settings settings,
      LimiterChain chain,
      List<ElementLimiter> slopeLimiters) {
    super(passes, /* keepsRange= */ !slopeLimiters.isEmpty(), Optional.empty());
    survey = new GalerkinSurvey(passes, /* radiusFactor= */ 1);
    this.passes = passes;
    isLimited = !chain.isEmpty() || !slopeLimiters.isEmpty();
    SharedNodes nodes = new SharedNodes(passes.space());
    averages =
        new LimitedAverages(
            passes, nodes, chain, LimitedAverages.Correction.MONOLITHIC, Optional.empty());
    taylor = new CellValues(passes.space(), 1 + passes.space().mesh().dimension());
    ranges =
        slopeLimiters.isEmpty()
            ? Optional.empty()
            : Optional.of(new VertexRanges(passes, nodes, taylor, Optional.empty()));
    smoothing =
        settings.continuousOutput() ? Optional.of(lumpedProjection(passes)) : Optional.empty();
    stepped = newState();
    splitPass = new FieldPass(passes, this::writeSplit);
    Optional<HasEntropyBound> bound =
        chain.entropyBound().filter(own -> settings.entropyViscosity());
    stepPass =
        FieldPass.withGhosts(
            passes,
            pass ->
                new TaylorStep(pass, passes.withRates(pass), settings, averages)
                    .append(averages, bound, taylor));
    vertexPass = new FieldPass(passes, pass -> writeVertices(pass, slopeLimiters));
    stagePass = new FieldPass(passes, this::writeStage);
  }

  /** The L2 projection onto the continuous functions, with a lumped mass matrix: section 5. */
  private static UnaryOperator<double[]> lumpedProjection(GalerkinPasses passes) {
    double[] moments = passes.newField(1);
    FieldPass ofCells =
        new FieldPass(
            passes,
            pass -> {
              TaylorBasis basis = new TaylorBasis(pass);
              Function<Loop, Vec> mean = CellMeans.of(pass, pass.cells().state());
              Region slopes = basis.stateSlopes();
              Loop nodes = pass.overNodes("weighted means");
              Expr rise = basis.meanOffset(nodes).dot(slopes.readFirst(nodes));
              pass.field(moments, 1).each(nodes).set(0, mean.apply(nodes).get(0).plus(rise));
            });
    Consumer<double[]> averaging = new Continuity(passes, /* tolerance= */ 0.1).averaging(1);
    return state -> {
      passes.enter(passes.parameters().time(), FieldArray.of(state));
      ofCells.run();
      averaging.accept(moments);
      return moments.clone();
    };
  }

  private void writeStage(FieldPass.Draft pass) {
    Loop nodes = pass.overNodes("stage");
    Vec change = pass.field(stepped, 1).read(nodes).minus(pass.cells().state().read(nodes));
    pass.cells().writeStage(nodes, pass.stepSize(nodes).reciprocal(), change);
  }

  private void writeSplit(FieldPass.Draft pass) {
    Function<Loop, Vec> mean = CellMeans.of(pass, pass.cells().state());
    Region slopes = new TaylorBasis(pass).stateSlopes();
    Loop once = pass.once("average and slopes");
    pass.values(taylor).each(once).set(0, mean.apply(once).slice(0, 1).concat(slopes.read(once)));
  }

  /** The values at the vertices, within the averages around each: (48) to (50). */
  private void writeVertices(FieldPass.Draft pass, List<ElementLimiter> limiters) {
    TaylorBasis basis = new TaylorBasis(pass);
    Region own = pass.values(taylor);
    Contributions deviations = new Contributions(pass.cells(), pass.routine());
    Loop nodes = pass.overNodes("deviations");
    Vec numbers = own.readFirst(nodes);
    Expr deviation = basis.offset(nodes, node -> node).dot(numbers.slice(1, numbers.size()));
    Vec room =
        ranges
            .map(known -> known.atVertices(pass).read(nodes).map(end -> end.minus(numbers.get(0))))
            .orElse(Vec.zero(2));
    deviations.setRaw(nodes, deviation);
    deviations.setRoom(nodes, room);
    deviations.limit(limiters);
    Loop values = pass.overNodes("vertex values");
    Expr value = own.readFirst(values).get(0).plus(deviations.value(values));
    pass.field(stepped, 1).each(values).set(0, value);
  }

  private void limitSlopes() {
    ranges.ifPresent(VertexRanges::findAtVertices);
    vertexPass.run();
  }

  @Override
  public long unknowns() {
    return passes.space().mesh().globalCellCount() * taylor.width();
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = super.project(formulas, time, projection);
    passes.enter(time, FieldArray.of(data));
    splitPass.run();
    limitSlopes();
    return stepped.clone();
  }

  @Override
  public Field plottedField(double[] state) {
    return field(smoothing.map(projection -> projection.apply(state)).orElse(state));
  }

  @Override
  public boolean isLimited() {
    return isLimited;
  }

  @Override
  public Survey survey(double time, FieldArray state) {
    return survey.measure(time, state, averages::measure);
  }

  @Override
  protected double takeStage() {
    double bound = averages.measure();
    averages.findBounds();
    stepPass.run();
    limitSlopes();
    stagePass.run();
    return isLimited ? bound : Double.POSITIVE_INFINITY;
  }
}
