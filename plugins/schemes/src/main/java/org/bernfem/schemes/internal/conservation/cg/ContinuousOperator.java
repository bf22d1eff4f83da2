package org.bernfem.schemes.internal.conservation.cg;

import java.util.function.Consumer;
import org.bernfem.api.element.Elements;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Projection;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.schemes.internal.conservation.shared.monolithic.MonolithicOperator;
import org.bernfem.schemes.internal.conservation.shared.monolithic.stage.DgPasses;

/** DG's stage, aimed at the continuous rate and then averaged at the shared nodes. */
final class ContinuousOperator extends MonolithicOperator {
  private final Continuity continuity;
  private final Runnable target;
  private final Consumer<double[]> averaging;

  /** Compiles the passes, given what computes their target. */
  ContinuousOperator(
      DgPasses passes,
      LimiterChain chain,
      double radiusFactor,
      Elements elements,
      Continuity continuity,
      Runnable target) {
    super(passes, chain, radiusFactor, elements);
    this.continuity = continuity;
    this.target = target;
    averaging = continuity.averaging(passes.space().width());
  }

  @Override
  public double takeStage(double[] into) {
    target.run();
    double bound = super.takeStage(into);
    averaging.accept(into);
    return bound;
  }

  @Override
  public long unknowns() {
    return continuity.unknowns();
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    return continuity.join(super.project(formulas, time, projection), projection);
  }
}
