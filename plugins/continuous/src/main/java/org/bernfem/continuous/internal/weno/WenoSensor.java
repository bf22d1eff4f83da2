package org.bernfem.continuous.internal.weno;

import java.util.Arrays;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.continuous.internal.galerkin.CellSizes;
import org.bernfem.continuous.internal.galerkin.Monomials;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The smoothness γ of each cell, (7) and (8) of Kuzmin, Hajduk and Vedral: how far the first
 * variable is from a WENO blend of its own polynomial and those of its neighbours across faces.
 */
final class WenoSensor {
  /** With the weights w / (ε + ‖u‖²)², this ε gives the paper's Table 1. */
  private static final double EPSILON = 1e-6;

  private final Mesh mesh;
  private final WenoScheme.Settings settings;
  private final Monomials monomials;

  /** The number of monomials but the constant, which no derivative sees. */
  private final int size;

  private final WenoCandidates polynomials;

  /** Adds the steps that find the candidates. */
  WenoSensor(Steps steps, Passes<?> passes, WenoScheme.Settings settings) {
    this.settings = settings;
    mesh = passes.space().mesh();
    monomials = new Monomials(mesh.dimension(), settings.degree());
    size = monomials.count() - 1;
    polynomials = new WenoCandidates(steps, passes, monomials);
  }

  /** Candidates are the neighbours in the order of the faces, then the cell itself. */
  void writeSensor(FieldPass.Draft pass, CellValues smoothness) {
    CellProgram cells = pass.cells();
    int faceCount = cells.reference().faces().faceCount();
    CellConstants product =
        pass.constants(cell -> Dense.flat(product(cell, cells.reference().element())));

    Region candidates = polynomials.append(pass);
    Region squares = appendSquares(pass, product, candidates, faceCount + 1);

    Region deviation = appendDeviation(pass, candidates, squares);
    Region deviationSquare = appendSquares(pass, product, deviation, 1);
    Loop once = pass.once("smoothness");
    Expr own = squares.read(once, k -> faceCount).get(0);
    Expr off = deviationSquare.read(once).get(0).max(0);
    Expr ratio =
        Expr.choose(
            off.lessThan(own),
            off.over(own).sqrt(),
            Expr.choose(off.greaterThan(Expr.ZERO), Expr.ONE, Expr.ZERO));
    pass.values(smoothness).each(once).set(0, Expr.ONE.minus(ratio.pow(settings.sensitivity())));
  }

  /** The WENO blend of the candidates, less the cell's own polynomial. */
  private Region appendDeviation(FieldPass.Draft pass, Region candidates, Region squares) {
    CellProgram cells = pass.cells();
    int faceCount = cells.reference().faces().faceCount();
    CellConstants linearWeights = pass.constants(this::linearWeights);
    Region weights = cells.scratch(1);
    Region total = pass.total(1);
    Loop weighing = pass.routine().loop("WENO weights", faceCount + 1);
    Expr weight =
        linearWeights
            .get(weighing, k -> k)
            .over(squares.read(weighing).get(0).plus(EPSILON).squared());
    weights.each(weighing).set(0, weight);
    total.atFirst(weighing).add(0, weight);

    Region deviation = cells.scratch(1);
    deviation.clear(pass.routine(), size);
    Loop blending = pass.routine().loop("WENO deviation", faceCount * size);
    Vec difference =
        candidates
            .read(blending)
            .minus(candidates.read(blending, k -> faceCount * size + k % size));
    Expr share =
        weights.read(blending, k -> k / size).get(0).over(total.readFirst(blending).get(0));
    deviation.at(blending, k -> k % size).add(0, difference.times(share));

    return deviation;
  }

  /** The squared seminorms of polynomials that lie one after another. */
  private Region appendSquares(
      FieldPass.Draft pass, CellConstants product, Region coefficients, int count) {
    Region squares = pass.cells().scratch(1);
    squares.clear(pass.routine(), count);
    Loop loop = pass.routine().loop("seminorms", count * size * size);
    Vec left = coefficients.read(loop, k -> k % count * size + k / count / size);
    Vec right = coefficients.read(loop, k -> k % count * size + k / count % size);
    squares
        .at(loop, k -> k % count)
        .add(0, left.dot(right).times(product.get(loop, k -> k / count)));
    return squares;
  }

  /** The matrix of the product whose norm is (8). */
  private double[][] product(int cell, Element element) {
    double[][] values = monomials.weightedValues(mesh, cell, monomials.rule(element));
    double[][] integrals = Dense.product(Dense.transposed(values), values);
    double length = CellSizes.length(mesh, cell);
    double[][] product = new double[size][size];
    for (int derivative = 1; derivative <= size; derivative++) {
      double weight = Math.pow(length, 2 * monomials.degree(derivative) - mesh.dimension());
      int[] rests = new int[size];
      double[] factors = new double[size];
      for (int k = 0; k < size; k++) {
        int rest = monomials.quotient(k + 1, derivative);
        rests[k] = Math.max(0, rest);
        factors[k] = rest < 0 ? 0 : monomials.factorial(k + 1) / monomials.factorial(rest);
      }
      for (int k = 0; k < size * size; k++) {
        product[k / size][k % size] +=
            weight
                * factors[k / size]
                * factors[k % size]
                * integrals[rests[k / size]][rests[k % size]];
      }
    }
    return product;
  }

  private double[] linearWeights(int cell) {
    int faceCount = mesh.shape(cell).faceCount();
    double[] weights = new double[faceCount + 1];
    Arrays.setAll(
        weights,
        face ->
            face < faceCount && polynomials.exists(cell, face) ? settings.neighbourWeight() : 0);
    weights[faceCount] = 1 - Arrays.stream(weights).sum();
    return weights;
  }
}
