package org.bernfem.continuous.internal.enricheddg;

import java.util.Optional;
import java.util.function.Consumer;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.rate.GalerkinSurvey;
import org.bernfem.dg.internal.rate.OwnRate;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * DG on a subspace. Its rate is the L2 projection of DG's rate for the same state, which is (13) to
 * (16) of Hauck et al. States keep the layout of DG.
 */
final class EnrichedDgOperator extends BatchOperator {
  private final GalerkinPasses passes;
  private final GalerkinSurvey survey;
  private final Optional<Restriction> restriction;
  private final long unknowns;
  private final double[] rates;
  private final FieldPass ratePass;
  private final FieldPass stagePass;

  EnrichedDgOperator(GalerkinPasses passes, int brokenDegree, int degree) {
    super(passes, /* keepsRange= */ false, Optional.empty());
    survey = new GalerkinSurvey(passes, /* radiusFactor= */ 1);
    this.passes = passes;
    restriction =
        brokenDegree < degree
            ? Optional.of(new Restriction(passes, brokenDegree))
            : Optional.empty();
    unknowns =
        restriction
            .map(own -> own.dimension() * passes.space().unknownCount())
            .orElse(super.unknowns());
    rates = newState();
    ratePass = OwnRate.pass(passes, passes.ownRates(), rates);
    stagePass = new FieldPass(passes, this::writeStage);
  }

  private void writeStage(FieldPass.Draft pass) {
    Loop loop = pass.overNodes("stage");
    pass.cells().writeStage(loop, Expr.ONE, pass.field(rates, passes.space().width()).read(loop));
  }

  @Override
  public long unknowns() {
    return unknowns;
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = super.project(formulas, time, projection);
    passes.enter(time, FieldArray.of(data));
    restriction.ifPresent(own -> own.apply(data));
    return data;
  }

  @Override
  protected Optional<Consumer<double[]>> rejoining() {
    return restriction.map(own -> own::apply);
  }

  @Override
  public boolean isLimited() {
    return false;
  }

  @Override
  public Survey survey(double time, FieldArray state) {
    return survey.measure(time, state);
  }

  @Override
  protected double takeStage() {
    ratePass.run();
    restriction.ifPresent(own -> own.apply(rates));
    stagePass.run();
    return Double.POSITIVE_INFINITY;
  }
}
