package org.bernfem.continuous.internal.cg;

import java.util.function.UnaryOperator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.rate.GalerkinRate;
import org.bernfem.dg.internal.rate.TargetRate;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;

/** A batch's share of the continuous rate, as the target of DG's limited stage. */
final class SharedRate implements TargetRate {

  private final GalerkinRate galerkin;

  private final Region ownShares;
  private final Region ownRoughness;
  private final Routine stageRoutine;

  SharedRate(CellProgram cells, GalerkinRate galerkin, double[] shares, CellValues roughness) {

    this.galerkin = galerkin;
    ownShares = cells.field(FieldArray.showing(() -> shares), cells.width());
    ownRoughness = roughness.in(cells);
    stageRoutine = cells.program().routine();
    Loop loop = stageRoutine.loop("stage", cells.nodeCount());
    cells.writeStage(loop, Expr.ONE, rate(loop));
  }

  @Override
  public Step evaluate() {
    return galerkin.evaluate();
  }

  @Override
  public Step compute(UnaryOperator<Step> forLimiters) {
    return forLimiters.apply(galerkin.computeFluxes());
  }

  @Override
  public Step takeStage() {
    return Step.of(stageRoutine);
  }

  @Override
  public Vec rate(Loop loop) {
    return ownShares.read(loop);
  }

  @Override
  public Vec faceMoments(Loop loop) {
    return galerkin.faceMoments(loop);
  }

  /** A continuous function shows its roughness in the jumps of its gradient. */
  @Override
  public Vec squaredRoughness(Loop loop) {
    return ownRoughness.readFirst(loop);
  }

  /** A jump on a face, once averaged, is a ramp with the same slope on both sides. */
  @Override
  public int hidingCells() {
    return 2;
  }
}
