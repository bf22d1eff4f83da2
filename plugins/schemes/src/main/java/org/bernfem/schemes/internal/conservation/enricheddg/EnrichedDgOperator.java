package org.bernfem.schemes.internal.conservation.enricheddg;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.scheme.Projection;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinKernels;
import org.bernfem.schemes.internal.conservation.shared.galerkin.OwnRate;
import org.bernfem.schemes.internal.conservation.shared.operator.SurveyedOperator;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;

/**
 * DG on a subspace. Its rate is the L2 projection of DG's rate for the same state, which is (13) to
 * (16) of Hauck et al. States keep the layout of DG.
 */
final class EnrichedDgOperator extends SurveyedOperator {
  private final Passes<GalerkinKernels> passes;
  private final Optional<Restriction> restriction;
  private final long unknowns;
  private final double[] rates;
  private final FieldPass ratePass;
  private final FieldPass stagePass;

  EnrichedDgOperator(Passes<GalerkinKernels> passes, int brokenDegree, int degree) {
    super(passes, /* radiusFactor= */ 1, /* keepsRange= */ false);
    this.passes = passes;
    int width = passes.space().width();
    restriction =
        brokenDegree < degree
            ? Optional.of(new Restriction(passes, brokenDegree))
            : Optional.empty();
    unknowns =
        restriction
            .map(own -> own.dimension() * passes.space().unknownCount())
            .orElse(super.unknowns());
    rates = newState();
    List<OwnRate> ownRates = GalerkinKernels.ownRates(passes);
    ratePass = OwnRate.pass(passes, ownRates, rates);
    stagePass =
        new FieldPass(
            passes,
            pass -> {
              Loop loop = pass.overNodes("stage");
              pass.cells()
                  .result()
                  .each(loop)
                  .set(
                      0,
                      pass.cells()
                          .stageResult(loop, Expr.ONE, pass.field(rates, width).read(loop)));
            });
    passes.compile();
  }

  @Override
  public long unknowns() {
    return unknowns;
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = super.project(formulas, time, projection);
    passes.enter(time, data, 1, 0, data, 0, data);
    restriction.ifPresent(own -> own.apply(data));
    return data;
  }

  @Override
  public boolean isLimited() {
    return false;
  }

  @Override
  protected double stepBound(double ofDg) {
    return ofDg;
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
    passes.enter(time, from, fromWeight, rateWeight, other, otherWeight, into);
    ratePass.run();
    restriction.ifPresent(own -> own.apply(rates));
    stagePass.run();
    return Double.POSITIVE_INFINITY;
  }
}
