package org.bernfem.weak.internal.form;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.NodalBasis;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.pieces.Jets;
import org.bernfem.weak.internal.pieces.PieceProgram;
import org.bernfem.weak.internal.pieces.Pieces;
import org.bernfem.weak.internal.pieces.PointMaps;

/** The action of a linearised form on some pieces, without a matrix (Kirby and Thinh, (33)). */
final class Product {
  private final ContinuousSpace space;
  private final PointCoefficients coefficients;
  private final int width;
  private final Element element;
  private final Quadrature rule;
  private final PointMaps maps;
  private final PieceProgram program;

  /**
   * The reference matrices' diagonals, by {@code [test derivative][trial derivative][function]}.
   */
  private final Supplier<double[][][]> referenceDiagonals =
      Suppliers.memoize(this::findReferenceDiagonals);

  Product(ContinuousSpace space, PointCoefficients coefficients, int width, boolean isNodal) {
    this.space = space;
    this.coefficients = coefficients;
    this.width = width;
    element = coefficients.pieces().element(space);
    rule = element.quadrature(pointsPerDirection());
    maps = isNodal ? nodalMaps() : PointMaps.of(rule);
    program = new PieceProgram(space, coefficients.pieces());
    Jets trial = new Jets(program, rule, maps, coefficients.trialUsage(), width);
    Jets test = new Jets(program, rule, maps, coefficients.testUsage(), width);
    trial.evaluate();
    Loop loop = program.loop("product", rule.size());
    test.write(loop, coefficients.times(program, loop, trial.read(loop)));
    test.integrate();
  }

  /** Constant coefficients need only a rule that is exact. */
  private int pointsPerDirection() {
    if (!coefficients.isUniform()) {
      return coefficients.pointsPerDirection();
    }
    boolean isSimplex = element.shape().vertexCount() == element.shape().dimension() + 1;
    boolean hasValues = coefficients.testUsage().values() || coefficients.trialUsage().values();
    return element.degree() + (isSimplex && !hasValues ? 0 : 1);
  }

  private PointMaps nodalMaps() {
    return PointMaps.of(rule).after(NodalBasis.of(element).toCoefficients());
  }

  /** Hands the image over to the space's cell values. */
  void apply(double[] input) {
    program.run(input);
  }

  /** Hands over the diagonal that the pieces would have with their mean coefficients. */
  void diagonal(double[] cellValues) {
    double[][][] reference = referenceDiagonals.get();
    Pieces pieces = coefficients.pieces();
    IntConsumer store =
        batch -> pieces.store(space, batch, diagonalOf(batch, reference), 0, width, cellValues);
    space
        .workers()
        .run(
            pieces.batchCount(),
            (worker, start, end) -> IntStream.range(start, end).forEach(store));
  }

  private double[] diagonalOf(int batch, double[][][] reference) {
    int lanes = space.layout().lanes();
    double[] diagonal = new double[element.size() * width * lanes];
    for (int k = 0; k < width * lanes; k++) {
      double[][][] block =
          coefficients.between(batch, k % lanes, k / lanes, k / lanes, reference.length);
      for (int a = 0; a < block.length; a++) {
        for (int b = 0; b < block.length; b++) {
          double mean = mean(block[a][b]);
          for (int function = 0; mean != 0 && function < element.size(); function++) {
            diagonal[function * width * lanes + k] += mean * reference[a][b][function];
          }
        }
      }
    }
    return diagonal;
  }

  private double mean(double[] atPoints) {
    if (atPoints.length == 1) {
      return atPoints[0];
    }
    double integral = 0;
    for (int point = 0; point < atPoints.length; point++) {
      integral += rule.weight(point) * atPoints[point];
    }
    return integral / element.shape().measure();
  }

  private double[][][] findReferenceDiagonals() {
    int dimension = element.shape().dimension();
    LinearMap values = maps.values().get();
    Optional<LinearMap> gradients =
        dimension == 0 ? Optional.empty() : Optional.of(maps.weightedGradients().get());
    double[][][] diagonals = new double[1 + dimension][1 + dimension][element.size()];
    double[] jet = new double[1 + dimension];
    for (int function = 0; function < element.size(); function++) {
      double[] unit = Dense.unit(element.size(), function);
      double[] ownValues = values.apply(unit);
      double[] weighted = gradients.map(map -> map.apply(unit)).orElse(ownValues);
      for (int point = 0; point < rule.size(); point++) {
        jet[0] = ownValues[point];
        for (int axis = 0; axis < dimension; axis++) {
          jet[1 + axis] = weighted[point * dimension + axis] / rule.weight(point);
        }
        for (int k = 0; k < jet.length * jet.length; k++) {
          diagonals[k / jet.length][k % jet.length][function] +=
              rule.weight(point) * jet[k / jet.length] * jet[k % jet.length];
        }
      }
    }
    return diagonals;
  }
}
