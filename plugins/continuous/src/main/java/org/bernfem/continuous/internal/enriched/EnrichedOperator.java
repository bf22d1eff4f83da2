package org.bernfem.continuous.internal.enriched;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.continuous.internal.averages.CellMeans;
import org.bernfem.continuous.internal.averages.FaceFlows;
import org.bernfem.continuous.internal.averages.LimitedAverages;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.FieldSurvey;
import org.bernfem.space.internal.passes.NodeField;

/** The passes of {@code enriched}: a stage takes the averages first, and then the nodes. */
final class EnrichedOperator extends BatchOperator {
  private static final double REMAP_TOLERANCE = 1e-12;

  private final GalerkinPasses passes;
  private final EnrichedStates states;
  private final Continuity continuity;
  private final boolean isLimited;
  private final LimitedAverages averages;
  private final NodalRate nodalRate;
  private final Optional<Remap> remap;

  /** The sums at each node of its cells' high-order gains and of their measures, (23). */
  private final NodeField rateSums;

  private final FieldPass averageStage;
  private final FieldPass nodalStage;

  private final FieldSurvey fields;
  private final Runnable extremaPass;
  private final Runnable surveyPass;

  /** The parts of the states, as passes take them. */
  private final FieldArray nodal;

  private final FieldArray nextNodal;
  private final FieldArray means;

  EnrichedOperator(
      GalerkinPasses passes,
      LimiterChain chain,
      LimitedAverages.Correction correction,
      NodalRate.Limits limits,
      Optional<List<ElementLimiter>> remapLimiters) {
    super(passes, /* keepsRange= */ chain.boundedCount() > 0, Optional.empty());
    this.passes = passes;

    isLimited = !chain.isEmpty();
    continuity = new Continuity(passes, REMAP_TOLERANCE);
    states = new EnrichedStates(passes);
    nodal = FieldArray.of(states.nodal());
    nextNodal = FieldArray.of(states.nextNodal());
    means = FieldArray.of(states.means());
    rateSums = continuity.nodes().newField(2);
    averages =
        new LimitedAverages(
            passes, continuity.nodes(), chain, correction, Optional.of(states.nodal()));
    nodalRate = new NodalRate(passes, continuity, limits, averages.averages(), rateSums);
    remap = remapLimiters.map(limiters -> new Remap(passes, continuity, states.nodal(), limiters));

    averageStage = FieldPass.withGhosts(passes, this::writeAverageStage);
    nodalStage = new FieldPass(passes, nodalRate::writeStage);

    fields = new FieldSurvey(passes);
    extremaPass =
        passes.compile(
            passes.overOwn(
                "extrema", group -> fields.measuring(group.cells(), /* withTotals= */ false)));
    surveyPass =
        passes.compile(
            passes
                .overOwn("survey", group -> fields.measuring(group.cells(), /* withTotals= */ true))
                .then(fields.reducing()));
  }

  private void enter(double time, FieldArray state) {
    states.takeNodal(state.read(), states.nodal());
    passes.enter(time, state);
  }

  private void writeAverageStage(FieldPass.Draft pass) {

    FaceFlows flows = new FaceFlows(pass, passes.withFluxes(pass), averages.averages());
    Function<Loop, LimitedAverages.Face> limiting = averages.limiting(pass, flows);
    Function<Loop, Vec> mixed = CellMeans.of(pass, pass.cells().other());
    Region outflows = pass.total(2);
    Loop faces = pass.overFaces("limited face fluxes");
    LimitedAverages.Face face = limiting.apply(faces);
    Expr limited = face.lowOrder().minus(face.limited());
    outflows.atFirst(faces).add(0, Vec.of(limited, flows.galerkin(faces)));
    Loop nodes = pass.overNodes("average stage");
    Vec own = pass.values(averages.averages()).readFirst(nodes);
    Vec gains = outflows.readFirst(nodes).map(flows.source(nodes)::minus);
    Loop.Cursor weights = nodes.at(pass.cells().parameters());
    Vec other = mixed.apply(nodes).slice(0, 1);
    Vec next =
        StageParameters.result(
            weights, own.slice(0, 1), other, own.get(1).reciprocal(), gains.slice(0, 1));
    pass.field(states.means(), 1).each(nodes).set(0, next);
    rateSums.in(pass).each(nodes).set(0, Vec.of(gains.get(1), own.get(1)));
  }

  @Override
  public long unknowns() {
    return continuity.unknowns() + passes.space().mesh().globalCellCount();
  }

  @Override
  public double[] newState() {
    return states.newState();
  }

  /**
   * The averages are those of the data. The nodes take the data's values, unless L2 is asked for.
   */
  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = super.project(formulas, time, projection);
    passes.enter(time, FieldArray.of(data));
    states.findMeans();
    double[] values =
        projection == Projection.L2 ? data : super.project(formulas, time, Projection.POINT_VALUES);
    double[] joined = continuity.join(values, projection);
    System.arraycopy(joined, 0, states.nextNodal(), 0, joined.length);
    double[] state = newState();
    states.join(state);
    return state;
  }

  @Override
  public Field storedField(double[] state) {
    return states.stored(state);
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    return states.restore(coefficients);
  }

  @Override
  public Field plottedField(double[] state) {
    enter(passes.parameters().time(), FieldArray.of(state));
    return field(remap.map(own -> own.of(state)).orElse(state));
  }

  @Override
  public boolean isLimited() {
    return isLimited;
  }

  @Override
  public double stage(
      double time,
      FieldArray from,
      double fromWeight,
      double rateWeight,
      FieldArray other,
      double otherWeight,
      FieldArray into) {
    states.takeNodal(from.read(), states.nodal());
    states.takeNodal((otherWeight == 0 ? from : other).read(), states.nextNodal());
    return super.stage(time, from, fromWeight, rateWeight, other, otherWeight, into);
  }

  @Override
  protected double takeStage() {
    double bound = averages.measure();
    averages.findBounds();
    averageStage.run();
    rateSums.sum();
    FieldArray into = passes.parameters().result();
    passes.setFields(nodal, nextNodal, nextNodal);
    bound = isLimited ? Math.min(bound, nodalRate.stepBound()) : Double.POSITIVE_INFINITY;
    nodalRate.compute();
    nodalStage.run();
    states.join(into.edit());
    return bound;
  }

  /** Extrema are taken over the nodal values and the averages, and totals over the latter. */
  @Override
  public Survey survey(double time, FieldArray state) {
    enter(time, state);
    double bound = averages.measure();
    states.findMeans();
    passes.enter(time, nodal);
    bound = Math.min(bound, nodalRate.stepBound());
    extremaPass.run();
    passes.enter(time, means);
    surveyPass.run();
    return fields.conclude(time, state, bound, 0);
  }
}
