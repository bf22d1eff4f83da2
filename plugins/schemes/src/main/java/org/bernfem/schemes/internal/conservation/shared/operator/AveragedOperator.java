package org.bernfem.schemes.internal.conservation.shared.operator;

import java.util.Arrays;
import java.util.function.Consumer;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Projection;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinKernels;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;

/** An operator whose cells each take a stage, and whose shared nodes then take the mean. */
public abstract class AveragedOperator extends SurveyedOperator {
  private final Continuity continuity;
  private final Consumer<double[]> averaging;

  /** The subclass compiles the passes. Its spectral radius is that of DG times a factor. */
  protected AveragedOperator(
      Passes<GalerkinKernels> passes, Continuity continuity, double radiusFactor) {
    super(passes, radiusFactor, /* keepsRange= */ true);
    this.continuity = continuity;
    averaging = continuity.averaging(passes.space().width());
  }

  /** Gives each shared node the mean of its cells' values. */
  protected final void average(double[] state) {
    averaging.accept(state);
  }

  @Override
  public long unknowns() {
    return continuity.unknowns();
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = continuity.join(super.project(formulas, time, projection), projection);
    return Arrays.copyOf(data, newState().length);
  }
}
