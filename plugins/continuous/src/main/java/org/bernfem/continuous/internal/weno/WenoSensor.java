package org.bernfem.continuous.internal.weno;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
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

  /** Each cell's polynomial for the first variable. */
  private final CellValues polynomials;

  /** Adds the steps that find the candidates. */
  WenoSensor(Steps steps, Passes<?> passes, WenoScheme.Settings settings) {
    this.settings = settings;
    mesh = passes.space().mesh();
    monomials = new Monomials(mesh.dimension(), settings.degree());
    size = monomials.count() - 1;
    polynomials = new CellValues(passes.space(), size);
    steps.add(new FieldPass(passes, this::writeFit));
    steps.add(polynomials::share);
  }

  /** Candidates are the neighbours in the order of the faces, then the cell itself. */
  void writeSensor(FieldPass.Draft pass, CellValues smoothness) {
    CellProgram cells = pass.cells();
    int faceCount = cells.reference().faces().faceCount();
    CellConstants product =
        pass.constants(cell -> Dense.flat(product(cell, cells.reference().element())));

    Region candidates = appendCandidates(pass);
    Region squares = appendSquares(pass, product, candidates, faceCount + 1);

    Region deviation = appendDeviation(pass, candidates, squares);
    Region deviationSquare = appendSquares(pass, product, deviation, 1);
    Loop once = pass.once("smoothness");
    Expr own = squares.read(once, k -> faceCount).get(0);
    Expr off = deviationSquare.read(once).get(0).max(0);
    Expr beyond = Expr.choose(off.greaterThan(Expr.ZERO), Expr.ONE, Expr.ZERO);
    Expr ratio = Expr.choose(off.lessThan(own), off.over(own).sqrt(), beyond);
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
    Expr roughness = squares.read(weighing).get(0).plus(EPSILON).squared();
    Expr weight = linearWeights.get(weighing, k -> k).over(roughness);
    weights.each(weighing).set(0, weight);
    total.atFirst(weighing).add(0, weight);

    Region deviation = cells.scratch(1);
    deviation.clear(pass.routine(), size);
    Loop blending = pass.routine().loop("WENO deviation", faceCount * size);
    Vec own = candidates.read(blending, k -> faceCount * size + k % size);
    Vec difference = candidates.read(blending).minus(own);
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
    Expr term = left.dot(right).times(product.get(loop, k -> k / count));
    squares.at(loop, k -> k % count).add(0, term);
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
        int i = k / size;
        int j = k % size;
        product[i][j] += weight * factors[i] * factors[j] * integrals[rests[i]][rests[j]];
      }
    }
    return product;
  }

  private double[] linearWeights(int cell) {
    int faceCount = mesh.shape(cell).faceCount();
    double[] weights = new double[faceCount + 1];
    Arrays.setAll(
        weights, face -> face < faceCount && exists(cell, face) ? settings.neighbourWeight() : 0);
    weights[faceCount] = 1 - Arrays.stream(weights).sum();
    return weights;
  }

  /**
   * Appends the neighbours' coefficients, moved by the binomial theorem, and then the cell's own.
   */
  private Region appendCandidates(FieldPass.Draft pass) {
    int faceCount = pass.cells().reference().faces().faceCount();
    Region across = new Region(pass.across(polynomials).buffer(), 0, 1);
    CellConstants offsets = pass.constants(this::offsetPowers);
    Region candidates = pass.cells().scratch(1);
    candidates.clear(pass.routine(), faceCount * size);
    int[] terms =
        IntStream.range(0, size * size)
            .filter(k -> monomials.quotient(1 + k / size, 1 + k % size) >= 0)
            .toArray();
    IntUnaryOperator face = k -> k % faceCount;
    IntUnaryOperator from = k -> terms[k / faceCount] / size;
    IntUnaryOperator to = k -> terms[k / faceCount] % size;
    IntUnaryOperator rest = k -> monomials.quotient(1 + from.applyAsInt(k), 1 + to.applyAsInt(k));
    Loop loop = pass.routine().loop("moved polynomials", faceCount * terms.length);
    Expr binomial =
        loop.constant(
            k ->
                monomials.factorial(1 + from.applyAsInt(k))
                    / monomials.factorial(1 + to.applyAsInt(k))
                    / monomials.factorial(rest.applyAsInt(k)));
    Expr power = offsets.get(loop, k -> face.applyAsInt(k) * (size + 1) + rest.applyAsInt(k));
    IntUnaryOperator target = k -> face.applyAsInt(k) * size + to.applyAsInt(k);
    Vec theirs = across.read(loop, k -> face.applyAsInt(k) * size + from.applyAsInt(k));
    candidates.at(loop, target).add(0, theirs.times(binomial.times(power)));
    Loop own = pass.routine().loop("own polynomial", size);
    candidates.from(faceCount * size).each(own).set(0, pass.numbers(polynomials).read(own));
    return candidates;
  }

  /** Whether the neighbour across a face offers one. */
  private boolean exists(int cell, int face) {
    return mesh.neighbour(cell, face) != Mesh.NO_CELL && mesh.rotation(cell, face).isEmpty();
  }

  private void writeFit(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Element element = cells.reference().element();
    CellConstants fit =
        pass.constants(
            cell ->
                Dense.flat(Arrays.copyOfRange(monomials.fit(mesh, cell, element), 1, size + 1)));
    Region heights = cells.scratch(1);
    Loop nodes = pass.overNodes("heights");
    Region state = cells.state();
    heights.each(nodes).set(0, state.read(nodes).get(0).minus(state.readFirst(nodes).get(0)));
    pass.multiply(
        "Taylor coefficients", fit, size, element.size(), heights, pass.numbers(polynomials));
  }

  /** For each face, the monomials of the way from the neighbour's centre to this cell's. */
  private double[] offsetPowers(int cell) {
    double[][] powers = new double[mesh.shape(cell).faceCount()][size + 1];
    for (int face = 0; face < powers.length; face++) {
      if (exists(cell, face)) {
        double[] theirs = toFace(mesh.neighbour(cell, face), mesh.neighbourFace(cell, face));
        powers[face] = monomials.values(Dense.plus(theirs, -1, toFace(cell, face)));
      }
    }
    return Dense.flat(powers);
  }

  /** Going by way of the face passes through periodic sides. */
  private double[] toFace(int cell, int face) {
    Shape shape = mesh.shape(cell);
    return Dense.plus(
        mesh.map(cell).position(shape.facePoint(face, shape.faceShape(face).centre())),
        -1,
        Monomials.centre(mesh, cell));
  }
}
