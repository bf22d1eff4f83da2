package org.bernfem.schemes.internal.conservation.enriched;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.averages.CellMeans;
import org.bernfem.schemes.internal.conservation.shared.averages.FaceFlows;
import org.bernfem.schemes.internal.conservation.shared.averages.LimitedAverages;
import org.bernfem.schemes.internal.conservation.shared.cells.StageParameters;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.continuous.NodeField;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinPasses;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.schemes.internal.conservation.shared.operator.BatchOperator;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldSurvey;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.space.BatchLayout;

/**
 * The passes of {@code enriched}. A state is two fields of degree 1, one after the other: the
 * enriched function, whose means are the averages, and its continuous part.
 */
final class EnrichedOperator extends BatchOperator {
  private static final double REMAP_TOLERANCE = 1e-12;

  private final GalerkinPasses passes;
  private final BatchLayout layout;
  private final Continuity continuity;
  private final boolean isLimited;
  private final LimitedAverages averages;
  private final NodalRate nodalRate;
  private final Optional<Remap> remap;

  /** The continuous parts of a stage's states. The second is mixed in, and then the result. */
  private final double[] nodal;

  private final double[] nextNodal;

  /** At each node its cell's average, in a survey; in a stage, the resulting one. */
  private final double[] means;

  private final NodeField rateSums;
  private final FieldPass meanPass;
  private final FieldPass averageStage;
  private final FieldPass nodalStage;
  private final FieldPass joinPass;
  private final FieldSurvey fields;
  private final Runnable surveyPass;

  private double[] result = {};

  EnrichedOperator(
      GalerkinPasses passes,
      LimiterChain chain,
      LimitedAverages.Correction correction,
      NodalRate.Limits limits,
      Optional<List<ElementLimiter>> remapLimiters) {
    super(passes, /* keepsRange= */ chain.boundedCount() > 0, Optional.empty());
    this.passes = passes;
    layout = passes.space().layout();
    isLimited = !chain.isEmpty();
    continuity = new Continuity(passes, REMAP_TOLERANCE);
    nodal = layout.newArray(1);
    nextNodal = layout.newArray(1);
    means = layout.newArray(1);
    rateSums = continuity.nodes().newField(2);
    averages =
        new LimitedAverages(passes, continuity.nodes(), chain, correction, Optional.of(nodal));
    nodalRate = new NodalRate(passes, continuity, limits, averages.averages(), rateSums);
    remap = remapLimiters.map(limiters -> new Remap(passes, continuity, nodal, limiters));
    meanPass = new FieldPass(passes, this::writeMeans);
    averageStage = FieldPass.withGhosts(passes, this::writeAverageStage);
    nodalStage =
        new FieldPass(
            passes,
            pass -> {
              Loop loop = pass.overNodes("nodal stage");
              pass.cells()
                  .result()
                  .each(loop)
                  .set(0, pass.cells().stageResult(loop, Expr.ONE, nodalRate.rate(pass, loop)));
            });
    joinPass = new FieldPass(passes, this::writeEnriched);
    fields = new FieldSurvey(passes);
    surveyPass = passes.overOwn((frame, batch, kernels) -> fields.measure(frame, batch));

    passes.compile();
  }

  private void writeMeans(FieldPass.Draft pass) {
    Function<Loop, Vec> mean = CellMeans.of(pass, pass.cells().state());
    Loop nodes = pass.overNodes("averages at nodes");
    pass.field(means, 1).each(nodes).set(0, mean.apply(nodes).get(0));
  }

  private void writeAverageStage(FieldPass.Draft pass) {

    FaceFlows flows = new FaceFlows(pass, passes.withFluxes(pass), averages.averages());
    Function<Loop, LimitedAverages.Face> limiting = averages.limiting(pass, flows);
    Function<Loop, Vec> mixed = CellMeans.of(pass, pass.cells().other());
    Region outflows = pass.total(2);
    Loop faces = pass.overFaces("limited face fluxes");
    LimitedAverages.Face face = limiting.apply(faces);
    outflows
        .atFirst(faces)
        .add(0, Vec.of(face.lowOrder().minus(face.limited()), flows.galerkin(faces)));
    Loop nodes = pass.overNodes("average stage");
    Vec own = pass.values(averages.averages()).readFirst(nodes);
    Vec gains = outflows.readFirst(nodes).map(flows.source(nodes)::minus);
    pass.field(means, 1)
        .each(nodes)
        .set(
            0,
            StageParameters.result(
                nodes.at(pass.cells().parameters()),
                own.slice(0, 1),
                mixed.apply(nodes).slice(0, 1),
                own.get(1).reciprocal(),
                gains.slice(0, 1)));
    rateSums.in(pass).each(nodes).set(0, Vec.of(gains.get(1), own.get(1)));
  }

  private void writeEnriched(FieldPass.Draft pass) {
    Region continuous = pass.field(nextNodal, 1);
    Function<Loop, Vec> mean = CellMeans.of(pass, continuous);
    Loop nodes = pass.overNodes("enriched function");
    Vec deviation = continuous.read(nodes).minus(mean.apply(nodes).slice(0, 1));
    pass.field(() -> result, 1)
        .each(nodes)
        .set(0, pass.field(means, 1).read(nodes).plus(deviation));
  }

  /** Makes a state of the means and the next nodal values. */
  private void join(double[] into) {
    result = into;
    joinPass.run();
    System.arraycopy(nextNodal, 0, into, nodal.length, nodal.length);
  }

  private void enter(double time, double[] state) {
    System.arraycopy(state, nodal.length, nodal, 0, nodal.length);
    passes.enter(time, state);
  }

  @Override
  public long unknowns() {
    return continuity.unknowns() + passes.space().mesh().globalCellCount();
  }

  @Override
  public double[] newState() {
    return new double[BatchLayout.arrayLength(2L * nodal.length)];
  }

  /**
   * The averages are those of the data. The nodes take the data's values, unless L2 is asked for.
   */
  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = super.project(formulas, time, projection);
    passes.enter(time, data);
    meanPass.run();
    double[] values =
        projection == Projection.L2 ? data : super.project(formulas, time, Projection.POINT_VALUES);
    System.arraycopy(continuity.join(values, projection), 0, nextNodal, 0, nodal.length);
    double[] state = newState();
    join(state);
    return state;
  }

  @Override
  public Field storedField(double[] state) {
    Field enriched = field(state);
    Field continuous = field(Arrays.copyOfRange(state, nodal.length, state.length));
    return new Field() {
      @Override
      public Element element(int cell) {
        return enriched.element(cell);
      }

      @Override
      public double[][] coefficients(int cell) {
        return new double[][] {
          Dense.flat(
              new double[][] {enriched.coefficients(cell)[0], continuous.coefficients(cell)[0]})
        };
      }
    };
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    double[] state = newState();
    for (int cell = 0; cell < passes.space().mesh().cellCount(); cell++) {
      double[] both = coefficients.apply(cell)[0];
      int size = layout.element(cell).size();
      layout.write(cell, new double[][] {Arrays.copyOf(both, size)}, state);
      layout.write(
          cell, new double[][] {Arrays.copyOfRange(both, both.length - size, both.length)}, nodal);
    }
    System.arraycopy(nodal, 0, state, nodal.length, nodal.length);
    return state;
  }

  @Override
  public Field plottedField(double[] state) {
    enter(passes.parameters().time(), state);
    return field(remap.map(own -> own.of(state)).orElse(state));
  }

  @Override
  public boolean isLimited() {
    return isLimited;
  }

  @Override
  public double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    System.arraycopy(from, nodal.length, nodal, 0, nodal.length);
    System.arraycopy(otherWeight == 0 ? from : other, nodal.length, nextNodal, 0, nodal.length);
    return super.stage(time, from, fromWeight, rateWeight, other, otherWeight, into);
  }

  @Override
  protected double takeStage(double[] into) {
    double bound = averages.measure();
    averages.findBounds();
    averageStage.run();
    rateSums.sum();
    passes.setArrays(nodal, nextNodal, nextNodal);
    bound = isLimited ? Math.min(bound, nodalRate.stepBound()) : Double.POSITIVE_INFINITY;
    nodalRate.compute();
    nodalStage.run();
    join(into);
    return bound;
  }

  /** Extrema are taken over the nodal values and the averages, and totals over the latter. */
  @Override
  public Survey survey(double time, double[] state) {
    enter(time, state);
    double bound = averages.measure();
    meanPass.run();
    fields.reset();
    passes.setArrays(nodal, nodal, nodal);
    bound = Math.min(bound, nodalRate.stepBound());
    surveyPass.run();
    passes.setArrays(means, means, means);
    surveyPass.run();
    return fields.conclude(time, state, bound, 0);
  }
}
