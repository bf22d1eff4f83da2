package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.passes.Maxima;

/** The reciprocals of a batch's two bounds on the time step. */
final class SharpStepRates {
  /** The sharp bound (21), (22): the rate at which the predictor uses up a node's room. */
  static final int SHARP = 0;

  /**
   * The spectral radius of the face terms. The sharp bound depends on the solution and may be
   * infinite; this one keeps the step within reach of what flows in, and the target stable.
   */
  static final int SPECTRAL = 1;

  static final int COUNT = 2;

  /** A residual of round-off, at a node without room, must not bring the step down to zero. */
  private static final double ROUND_OFF = 16 * Math.ulp(1.0);

  /** Below this, products with masses and velocities underflow and lose their relative accuracy. */
  private static final double UNDERFLOW = 1e-250;

  private SharpStepRates() {}

  /** The step that measures a batch after its prediction. */
  static Step sharp(CellStage stage, Maxima rates) {
    CellProgram cells = stage.cells();
    Routine sharp = cells.program().routine();
    Loop nodes = sharp.loop("sharp step", cells.nodeCount());
    Expr rate = stage.lowOrderResidual(nodes).times(cells.geometry().inverseLumpedMass(nodes));
    Vec room = stage.room(nodes);
    Expr noise = room.get(1).minus(room.get(0)).times(ROUND_OFF).plus(UNDERFLOW);
    Expr ahead = Expr.choose(rate.greaterThan(Expr.ZERO), room.get(1), room.get(0).negated());
    rates.includeStrictly(cells, nodes, SHARP, Vec.of(rate.abs().over(ahead.plus(noise))));

    return Step.of(sharp);
  }

  /** Lumping takes the growth with the degree from quadratic down to linear. */
  static Step spectral(CellStage stage, Maxima rates) {
    CellProgram cells = stage.cells();
    Routine spectral = cells.program().routine();
    Loop once = spectral.loop("spectral radius", 1);
    Expr radius = stage.flow().throughFaces(once).times(cells.geometry().stiffness(once));
    int degree = cells.reference().element().degree();
    Expr scaled = stage.isCorrected() ? radius : radius.times(2.0 / (degree + 2));
    rates.includeStrictly(cells, once, SPECTRAL, Vec.of(scaled));
    return Step.of(spectral);
  }
}
