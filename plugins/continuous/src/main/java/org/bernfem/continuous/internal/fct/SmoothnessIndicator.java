package org.bernfem.continuous.internal.fct;

import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.continuous.internal.element.SmallMatrix;
import org.bernfem.continuous.internal.fct.FctScheme.Indicator;
import org.bernfem.continuous.internal.galerkin.Monomials;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.space.internal.passes.SharedNodes;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The share γ of its antidiffusion that a cell keeps whatever the bounds, (53) of Lohmann et al.: 1
 * where the second derivatives of all cells around it have one sign and a like size.
 */
final class SmoothnessIndicator {
  private static final double GREATEST_RATIO = 2;
  private static final double EPSILON = 1e-15;

  private final Predictor predictor;
  private final boolean byDeterminant;
  private final int dimension;
  private final int count;
  private final Monomials quadratics;
  private final CellValues curvatures;
  private final NodeField ranges;

  /** Adds the steps that measure the prediction. */
  SmoothnessIndicator(
      Steps steps, Passes<?> passes, SharedNodes nodes, Predictor predictor, Indicator kind) {
    this.predictor = predictor;
    byDeterminant = kind == Indicator.DETERMINANT;
    dimension = passes.space().mesh().dimension();
    count = byDeterminant ? 1 : dimension;
    quadratics = new Monomials(dimension, 2);
    curvatures = new CellValues(passes.space(), count);
    ranges = nodes.newField(2 * count);
    steps.add(new FieldPass(passes, this::writeCurvatures));
    steps.add(ranges::widen);
  }

  private void writeCurvatures(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Region values = cells.scratch(1);
    Loop copy = pass.overNodes("predicted values");
    values.each(copy).set(0, predictor.result(pass, copy));
    Region entries = cells.scratch(1);
    CellConstants rows = pass.constants(cell -> hessianRows(cells, cell));
    pass.multiply("Hessian", rows, dimension * dimension, cells.nodeCount(), values, entries);
    Loop once = pass.once("curvatures");
    SmallMatrix hessian =
        SmallMatrix.of(dimension, row -> once.at(entries.buffer()).get(row * dimension, dimension));
    Region own = pass.values(curvatures);
    Vec diagonal = Vec.of(dimension, axis -> hessian.rows().get(axis).get(axis));
    own.each(once).set(0, byDeterminant ? Vec.of(hessian.determinant()) : diagonal);
    Loop spread = pass.overNodes("curvature ranges");
    ranges.in(pass).each(spread).set(0, own.readFirst(spread).concat(own.readFirst(spread)));
  }

  /** The second derivatives of the cell's L2 projection onto the quadratics. */
  private double[] hessianRows(CellProgram cells, int cell) {
    double[][] fit = quadratics.fit(cells.space().mesh(), cell, cells.reference().element());
    double[][] rows = new double[dimension * dimension][];
    for (int monomial = 1 + dimension; monomial < quadratics.count(); monomial++) {
      int own = monomial;
      int[] axes =
          IntStream.range(0, dimension).filter(axis -> quadratics.power(own, axis) > 0).toArray();
      int last = axes[axes.length - 1];
      rows[axes[0] * dimension + last] =
          Dense.scaled(quadratics.factorial(monomial), fit[monomial]);
      rows[last * dimension + axes[0]] = rows[axes[0] * dimension + last];
    }
    return Dense.flat(rows);
  }

  /** Appends the cell's γ, and returns its entry. */
  Region append(FieldPass.Draft pass) {
    Region share = pass.cells().scratch(1);
    share.each(pass.once("whole share")).set(0, Expr.ONE);
    Loop loop = pass.overNodes("smoothness indicator");
    Vec own = pass.values(curvatures).readFirst(loop);
    Vec around = ranges.in(pass).read(loop);
    Expr least = Expr.ONE;
    for (int k = 0; k < count; k++) {
      Expr square = own.get(k).squared();
      Expr product = own.get(k).times(around.get(k)).min(own.get(k).times(around.get(count + k)));
      least =
          least.min(square.min(product.max(0).times(GREATEST_RATIO)).over(square.plus(EPSILON)));
    }
    share.atFirst(loop).lower(0, Vec.of(least));
    return share;
  }
}
