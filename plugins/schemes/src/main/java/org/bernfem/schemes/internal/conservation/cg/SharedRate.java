package org.bernfem.schemes.internal.conservation.cg;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.CellValues;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinRate;
import org.bernfem.schemes.internal.conservation.shared.galerkin.TargetRate;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;

/** A batch's share of the continuous rate, as the target of DG's limited stage. */
final class SharedRate implements TargetRate {
  private final CellProgram cells;
  private final GalerkinRate galerkin;
  private final double[] shares;
  private final CellValues roughness;
  private final Region ownShares;
  private final Region ownRoughness;
  private final Routine stageRoutine;

  SharedRate(CellProgram cells, GalerkinRate galerkin, double[] shares, CellValues roughness) {
    this.cells = cells;
    this.galerkin = galerkin;
    this.shares = shares;
    this.roughness = roughness;
    ownShares = cells.argument(cells.width());
    ownRoughness = cells.argument(cells.width());
    stageRoutine = cells.program().routine();
    Loop loop = stageRoutine.loop("stage", cells.nodeCount());
    cells.writeStage(loop, Expr.ONE, rate(loop));
  }

  @Override
  public void evaluate(Frame frame, Batch batch) {
    frame.bind(ownShares.buffer(), shares, cells.space().layout().offset(batch, cells.width()));
    roughness.bind(frame, ownRoughness, batch);
    galerkin.evaluate(frame, batch);
  }

  @Override
  public void compute(Frame frame, Batch batch) {
    galerkin.computeFluxes(frame, batch);
  }

  @Override
  public void takeStage(Frame frame, Batch batch) {
    frame.run(stageRoutine);
  }

  @Override
  public Vec rate(Loop loop) {
    return ownShares.read(loop);
  }

  @Override
  public Vec faceMoments(Loop loop) {
    return galerkin.faceMoments(loop);
  }

  @Override
  public Region sources() {
    return galerkin.sources();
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
