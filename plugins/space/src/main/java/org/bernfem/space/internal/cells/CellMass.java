package org.bernfem.space.internal.cells;

import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;

/** Appends operations with a cell's consistent mass matrix. They act on regions of any width. */
public final class CellMass {
  private final CellProgram cells;
  private final Quadrature rule;
  private final Routine routine;

  public CellMass(CellProgram cells, Routine routine) {
    this.cells = cells;
    this.routine = routine;
    rule = cells.reference().rule();
  }

  /**
   * The L2 projection of values at the points that carry the ratio of measures. It overwrites them.
   * A box interpolates: at degree 15, moments and a solve would leave no correct digit.
   */
  public Region project(Region atPoints) {
    Region result = cells.scratch(atPoints.width());
    if (rule.collocation().isEmpty()) {
      cells.maps().apply(routine, "moments", rule.moments(), atPoints, result);
      return solve(result);
    }
    scale(atPoints, rule.size(), cells.geometry()::inverseMeasureRatio);
    cells
        .maps()
        .apply(
            routine, "interpolation", rule.collocation().get().interpolation(), atPoints, result);
    return result;
  }

  /** The coefficients for given moments. */
  public Region solve(Region moments) {
    Region result = cells.scratch(moments.width());
    if (cells.reference().needsOwnMass()) {
      cells.geometry().solveOwnMass(routine, moments, cells.scratch(moments.width()), result);
    } else if (!cells.reference().isAffine()) {
      // The rule collocates, so the mass matrix is diagonal at its points.
      cells
          .maps()
          .apply(
              routine,
              "point moments",
              rule.collocation().orElseThrow().interpolation().transposed(),
              moments,
              result);
      scale(
          result,
          rule.size(),
          (loop, point) -> loop.constant(k -> 1 / rule.weight(point.applyAsInt(k))));
      return project(result);
    } else {
      cells
          .maps()
          .apply(routine, "mass solve", cells.reference().element().inverseMass(), moments, result);
      scale(
          result,
          cells.nodeCount(),
          (loop, node) -> cells.geometry().inverseMeasureRatio(loop, k -> 0));
    }
    return result;
  }

  /** The moments of a function, by the cell's rule. */
  public Region multiply(Region coefficients) {
    Region atPoints = cells.scratch(coefficients.width());
    Region moments = cells.scratch(coefficients.width());
    cells.maps().apply(routine, "values", rule.evaluation(), coefficients, atPoints);
    scale(atPoints, rule.size(), cells.geometry()::measureRatio);
    cells.maps().apply(routine, "moments", rule.moments(), atPoints, moments);
    return moments;
  }

  /**
   * The series (70) of Hajduk, Kuzmin, Kolev and Abgrall up to a power, applied to scalar moments
   * in Horner's way.
   */
  public Region solveBySeries(Region moments, int order) {
    Region result = cells.scratch(1);

    Loop first = routine.loop("lumped solve", cells.nodeCount());
    result.each(first).set(0, moments.read(first).times(cells.geometry().inverseLumpedMass(first)));
    for (int power = 1; power <= order; power++) {
      Region product = multiply(result);
      Loop loop = routine.loop("series term", cells.nodeCount());
      Vec defect = moments.read(loop).minus(product.read(loop));
      result.each(loop).add(0, defect.times(cells.geometry().inverseLumpedMass(loop)));
    }
    return result;
  }

  /** Multiplies each entry by a factor, which is given the entry of each iteration. */
  private void scale(Region region, int entries, BiFunction<Loop, IntUnaryOperator, Expr> factor) {
    Loop loop = routine.loop("measure", entries * region.width());
    Loop.Cursor slot = loop.at(region.buffer(), k -> region.first() + k);
    slot.set(0, slot.get(0).times(factor.apply(loop, k -> k / region.width())));
  }
}
