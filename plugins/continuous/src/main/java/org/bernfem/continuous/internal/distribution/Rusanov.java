package org.bernfem.continuous.internal.distribution;

import java.util.function.Function;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.toolkit.internal.linear.Dense;

/** The schemes with one diffusion coefficient for a whole element. */
final class Rusanov {
  private Rusanov() {}

  /** Appends the linear scheme (38). */
  static void append(
      CellProgram cells,
      Flow flow,
      CellBounds bounds,
      Region galerkin,
      Routine routine,
      Region residual) {
    Region norms = greatestSquaredNorms(cells, flow);
    Region diffusion = flow.reserve(1, 1);
    Loop once = flow.renewal().loop("Rusanov coefficient", 1);
    diffusion.each(once).set(0, norms.read(once).get(0).times(norms.read(once).get(1)).sqrt());

    Function<Loop, Expr> height =
        loop -> cells.state().read(loop).get(0).minus(bounds.range(loop).get(0));
    Region total = cells.scratch(1);
    total.clear(routine, 1);
    Loop sum = routine.loop("total height", cells.nodeCount());
    total.at(sum, node -> 0).add(0, height.apply(sum));
    Loop nodes = routine.loop("Rusanov residual", cells.nodeCount());
    Vec pull =
        total.read(nodes, node -> 0).minus(Vec.of(height.apply(nodes).times(cells.nodeCount())));
    Expr dissipation = diffusion.readFirst(nodes).dot(pull);
    residual.each(nodes).set(0, galerkin.read(nodes).get(0).plus(dissipation));
  }

  /**
   * Appends the PSI correction of Remark 3: only the net fluctuation is handed out, in proportion
   * to the residuals of its sign.
   */
  static void appendCorrection(CellProgram cells, Routine routine, Region residual) {
    Region sums = SignedParts.appendSums(cells, routine, residual);
    Loop nodes = routine.loop("PSI correction", cells.nodeCount());
    Vec totals = sums.read(nodes, node -> 0);
    Loop.Cursor own = residual.each(nodes);
    own.set(
        0,
        SignedParts.of(own.get(0)).dot(SignedParts.ratios(SignedParts.of(totals.sum()), totals)));
  }

  /**
   * The two maxima of (39), squared. Taken with the residual's own quadrature, they bound its
   * matrix for any velocity and geometry.
   */
  private static Region greatestSquaredNorms(CellProgram cells, Flow flow) {
    Quadrature rule = cells.reference().rule();
    int size = cells.nodeCount();
    Region byFunction = cells.scratch(2);
    Region greatest = cells.scratch(2);
    byFunction.clear(flow.renewal(), size);
    greatest.clear(flow.renewal(), 1);

    Loop loop = flow.overPointsAndFunctions("norms");
    double[][] values =
        Dense.rows(rule.size(), k -> cells.reference().element().values(rule.point(k)));
    Expr value = loop.constant(k -> values[k / size][k % size]);
    Expr measure = cells.geometry().measureRatio(loop, k -> k / size);
    Vec squares =
        Vec.of(value.squared().times(measure), flow.slopeOfFunction(loop).squared().over(measure));
    Expr weight = loop.constant(k -> rule.weight(k / size));
    byFunction.at(loop, k -> k % size).add(0, squares.times(weight));

    Loop functions = flow.renewal().loop("greatest norms", size);
    greatest.at(functions, function -> 0).raise(0, byFunction.read(functions));
    return greatest;
  }
}
