package org.bernfem.core.internal.checks;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasProduct;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The Jacobian of a law's flux along a direction, at one state after another. */
public final class FluxJacobian {
  private static final int SQUARINGS = 24;
  private static final int PURIFICATIONS = 24;

  /** Slower waves, relative to the fastest, count as standing. */
  private static final double STANDING = 0.02;

  private final int width;
  private final Evaluator evaluator;
  private final boolean isConstant;

  /** The matrix, and the wave speed that the law claims for it. */
  public record Value(RealMatrix matrix, double claimedSpeed) {
    /** Gelfand's limit of the powers' norms, which needs no scaling of the variables. */
    public double spectralRadius() {
      RealMatrix power = matrix;
      double logarithm = 0;
      for (int k = 0; k < SQUARINGS; k++) {
        double norm = power.getFrobeniusNorm();
        if (norm == 0) {
          return 0;
        }
        logarithm += Math.scalb(Math.log(norm), -k);
        power = power.scalarMultiply(1 / norm);
        power = power.multiply(power);
      }
      return Math.exp(logarithm);
    }

    /** The projection onto the waves that run against the direction, by McWeeny's iteration. */
    RealMatrix incoming() {
      RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
      RealMatrix projection =
          identity
              .scalarMultiply((1 - STANDING) / 2)
              .subtract(matrix.scalarMultiply(0.45 / spectralRadius()));
      for (int k = 0; k < PURIFICATIONS; k++) {
        projection =
            projection
                .multiply(projection)
                .multiply(identity.scalarMultiply(3).subtract(projection.scalarMultiply(2)));
      }
      return projection;
    }
  }

  public FluxJacobian(ConservationLaw law, int dimension) {
    List<String> names = law.variables();
    width = names.size();
    State state = State.symbolic(law, dimension);
    Vec normal = Vec.of(dimension, axis -> Expr.symbol("(normal " + axis + ")"));
    Vec flux = law.flux(state, normal).map(Expr::withDifferences);
    Vec ofFlux = Vec.of(width * width, k -> flux.get(k / width).derivative(names.get(k % width)));
    Vec entries =
        law.ability(HasProduct.class)
            .map(
                has ->
                    ofFlux.plus(
                        Vec.of(
                            width * width,
                            k ->
                                has.product(
                                        state, Gradients.ofJump(Vec.unit(width, k % width), normal))
                                    .get(k / width))))
            .orElse(ofFlux);
    isConstant = normal.symbols().containsAll(entries.symbols());
    List<String> inputs = new ArrayList<>(State.symbols(law));
    normal.components().forEach(component -> inputs.add(component.name()));
    evaluator = new Evaluator(inputs, entries.concat(Vec.of(law.waveSpeed(state, normal))));
  }

  /** Whether the flux is linear, with the same coefficients everywhere. */
  public boolean isConstant() {
    return isConstant;
  }

  /** Takes the numbers of {@link Place#numbers}, and a unit normal. */
  public Value at(double[] values, double[] place, double[] normal) {
    double[] numbers = evaluator.at(Doubles.concat(values, place, normal));
    double[][] rows = new double[width][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(numbers, row * width, (row + 1) * width));
    return new Value(MatrixUtils.createRealMatrix(rows), numbers[width * width]);
  }
}
