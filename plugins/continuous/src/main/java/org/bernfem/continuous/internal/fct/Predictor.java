package org.bernfem.continuous.internal.fct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.solver.Convergence;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.toolkit.internal.linear.Sweeps;

/**
 * The backward Euler step (26) of the low-order scheme, by Jacobi's iteration. Its matrix is an
 * M-matrix, so that converges at any step, in about as many sweeps as the step is long.
 */
final class Predictor {
  private static final int MOST_SWEEPS = 100_000;

  private final Sweeps sweeps;
  private final boolean isSteady;
  private final List<CellConstants> matrices = new ArrayList<>();

  /** The middle of the step, then its size. */
  private final double[] clock = new double[2];

  private final double[] lumpedMasses;
  private final double[] iterate;
  private final double[] predicted;
  private final NodeField diagonal;
  private final NodeField residual;

  /** The step times each cell's matrix times the iterate. */
  private final double[] transport;

  private final Maxima sizes;
  private final FieldPass start;
  private final FieldPass product;
  private final FieldPass sweep;

  Predictor(Passes<?> passes, Continuity continuity, Vec velocity, FctScheme.Settings settings) {

    sweeps =
        new Sweeps(
            settings.tolerance(),
            MOST_SWEEPS,
            "Jacobi's iteration did not reach 'tolerance'; try a smaller step");
    isSteady = !FluxAnalysis.dependsOnTime(velocity);
    lumpedMasses = continuity.lumpedMasses();

    iterate = passes.newField(1);
    predicted = passes.newField(1);
    diagonal = continuity.nodes().newField(1);
    residual = continuity.nodes().newField(1);
    transport = passes.newField(1);
    for (CellProgram cells : passes.programs()) {
      UpwindMatrices own = new UpwindMatrices(cells, velocity, settings.upwinding());
      matrices.add(new CellConstants(cells, cell -> own.of(cell, clock[0]), isSteady));
    }
    sizes = new Maxima(passes, 2);
    start = new FieldPass(passes, this::writeStart);
    product = new FieldPass(passes, this::writeProduct);
    sweep = new FieldPass(passes, this::writeSweep);
  }

  /**
   * Solves the step from the passes' state to their result, which holds the inflow. It is
   * collective.
   */
  Convergence solve(double time, double stepSize) {
    clock[0] = time + stepSize / 2;
    clock[1] = stepSize;
    if (!isSteady) {
      matrices.forEach(CellConstants::renew);
    }
    start.run();
    diagonal.sum();
    return sweeps.run(this::takeSweep);
  }

  private double takeSweep() {
    product.run();
    residual.sum();
    sizes.collectFrom(sweep);
    return Sweeps.relative(sizes.get(0), sizes.get(1));
  }

  /** The low-order result at node k in iteration k. It conserves, however far the solve got. */
  Expr result(FieldPass.Draft pass, Loop nodes) {
    return pass.field(predicted, 1).read(nodes).get(0);
  }

  /** The cell's part of the lumped mass times the low-order change, without the inflow. */
  Expr transport(FieldPass.Draft pass, Loop nodes) {
    return pass.field(transport, 1).read(nodes).get(0);
  }

  /** The share of the cell's outflow boundary at the given node of each iteration. */
  Expr outflowShare(FieldPass.Draft pass, Loop loop, IntUnaryOperator node) {
    int size = pass.cells().nodeCount();
    return matrix(pass).get(loop, k -> size * size + node.applyAsInt(k));
  }

  private CellConstants matrix(FieldPass.Draft pass) {
    return matrices.get(pass.cells().group().index());
  }

  private Expr step(FieldPass.Draft pass, Loop loop) {
    return loop.at(pass.parameters(clock)).get(1);
  }

  private void writeStart(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Loop loop = pass.overNodes("predictor's diagonal");
    Expr entry = matrix(pass).get(loop, node -> node * (cells.nodeCount() + 1));
    Expr own = cells.geometry().lumpedMass(loop).minus(entry.times(step(pass, loop)));
    diagonal.in(pass).each(loop).set(0, own);
    pass.field(iterate, 1).each(loop).set(0, cells.state().read(loop));
  }

  private void writeProduct(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Region own = pass.field(iterate, 1);
    Region image = cells.scratch(1);
    pass.multiply(
        "low-order matrix", matrix(pass), cells.nodeCount(), cells.nodeCount(), own, image);
    Loop loop = pass.overNodes("predictor's residual");
    Vec moved = image.read(loop).times(step(pass, loop));
    Vec stored =
        cells.state().read(loop).minus(own.read(loop)).times(cells.geometry().lumpedMass(loop));
    pass.field(transport, 1).each(loop).set(0, moved);
    Vec inflow = StepSums.INFLOW.in(pass, StageParameters::result).read(loop);
    residual.in(pass).each(loop).set(0, moved.plus(stored).plus(inflow));
  }

  private void writeSweep(FieldPass.Draft pass) {
    Loop loop = pass.overNodes("Jacobi sweep");
    Loop.Cursor own = pass.field(iterate, 1).each(loop);
    Expr missing = residual.in(pass).read(loop).get(0);
    Expr change = missing.over(diagonal.in(pass).read(loop).get(0));
    Expr value = own.get(0);
    own.set(0, value.plus(change));
    Expr mass = pass.field(lumpedMasses, 1).read(loop).get(0);
    pass.field(predicted, 1).each(loop).set(0, value.plus(missing.over(mass)));
    sizes.includeStrictly(pass.cells(), loop, 0, Vec.of(change.abs(), value.plus(change).abs()));
  }
}
