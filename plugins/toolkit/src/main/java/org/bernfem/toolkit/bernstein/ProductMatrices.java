package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The matrices of a product of Bernstein simplices, at a fixed cost for each entry (Andriamaro,
 * sections 3.2 and 3.3; Ainsworth, Davydov and Schumaker, Lemmas 8.6 to 8.10).
 *
 * <p>A function is m_α λ^α, and its derivative by a barycentric coordinate is m_α α_s λ^(α - e_s).
 * So the entry (α, β) is m_α m_β Σ α_s β_t T[α + β][s][t], where T holds the coefficients'
 * integrals against monomials. Those come from sum-factored moments, or from a closed form for a
 * constant. The <em>slot</em> s = 0 stands for the function itself, with α_0 = 1.
 */
public final class ProductMatrices implements MatrixRule {
  private static final int NO_FACTOR = -1;

  private final List<SimplexBasis> factors;
  private final int pointsPerDirection;
  private final int radix;
  private final int slotCount;

  /** For the value and each axis, the derivatives by barycentric coordinates that it sums. */
  private final List<Derivative> derivatives = new ArrayList<>();

  private final Monomials functions;
  private final int productCount;

  /** Where the product with a key stands in the table. */
  private final int[] productOfKey;

  private final Map<List<Integer>, Monomials> lowered = new ConcurrentHashMap<>();

  private record Derivative(int factor, List<Part> parts) {}

  /** One signed slot, with what it adds to a key. */
  private record Part(int slot, int sign, int keyStep) {}

  /**
   * The matrices for the product of {@link StroudRule}s. Functions and points are numbered with the
   * first factor fastest.
   *
   * @throws IllegalArgumentException if there is no factor, or no point
   */
  public ProductMatrices(List<SimplexBasis> factors, int pointsPerDirection) {
    checkArgument(!factors.isEmpty(), "a product needs a factor");
    checkArgument(
        pointsPerDirection >= 1,
        "a rule needs a point in each direction, not %s",
        pointsPerDirection);
    this.factors = List.copyOf(factors);
    this.pointsPerDirection = pointsPerDirection;
    radix = 2 * factors.stream().mapToInt(SimplexBasis::degree).max().orElseThrow() + 1;
    derivatives.add(new Derivative(NO_FACTOR, List.of(new Part(0, 1, 0))));
    int origin = 1;
    int keyStep = 1;
    for (int factor = 0; factor < factors.size(); factor++) {
      for (int axis = 1; axis <= factors.get(factor).dimension(); axis++) {
        derivatives.add(
            new Derivative(
                factor, List.of(new Part(origin + axis, 1, keyStep), new Part(origin, -1, 0))));
        keyStep *= radix;
      }
      origin += factors.get(factor).dimension() + 1;
    }
    slotCount = origin;
    functions = new Monomials(this.factors);
    int[] productKeys = products(NO_FACTOR, NO_FACTOR).keys;
    productCount = productKeys.length;
    productOfKey = new int[keyStep];
    for (int product = 0; product < productCount; product++) {
      productOfKey[productKeys[product]] = product;
    }
  }

  @Override
  public double[] matrix(double[][][] coefficients) {
    int dimension = derivatives.size() - 1;
    Lengths.requireForm(coefficients, dimension, IntMath.checkedPow(pointsPerDirection, dimension));
    double[] table = new double[productCount * slotCount * slotCount];
    boolean hasValues = false;
    boolean hasGradients = false;
    for (int test = 0; test < coefficients.length; test++) {
      for (int trial = 0; trial < coefficients.length; trial++) {
        if (coefficients[test][trial].length > 0) {
          addIntegrals(
              derivatives.get(test), derivatives.get(trial), coefficients[test][trial], table);
          hasValues |= test == 0 || trial == 0;
          hasGradients |= test > 0 || trial > 0;
        }
      }
    }
    return entries(table, hasValues ? 0 : 1, hasGradients ? slotCount : 1);
  }

  /** The multiply-adds of a matrix in which every coefficient varies. */
  public long operationCount() {
    long count =
        (long) functions.keys.length * functions.keys.length * (slotCount * (slotCount + 1) + 2);
    for (Derivative test : derivatives) {
      for (Derivative trial : derivatives) {
        Monomials products = products(test.factor(), trial.factor());
        count += products.moments().operationCount();
        count += (long) products.keys.length * test.parts().size() * trial.parts().size();
      }
    }
    return count;
  }

  private void addIntegrals(
      Derivative test, Derivative trial, double[] coefficient, double[] table) {
    if (isAlongConstant(test) || isAlongConstant(trial)) {
      return;
    }
    Monomials products = products(test.factor(), trial.factor());
    double[] integrals = products.integrals(coefficient);
    for (Part left : test.parts()) {
      for (Part right : trial.parts()) {
        for (int k = 0; k < integrals.length; k++) {
          int product = productOfKey[products.keys[k] + left.keyStep() + right.keyStep()];
          table[(product * slotCount + left.slot()) * slotCount + right.slot()] +=
              left.sign() * right.sign() * integrals[k];
        }
      }
    }
  }

  private boolean isAlongConstant(Derivative derivative) {
    return derivative.factor() != NO_FACTOR && factors.get(derivative.factor()).degree() == 0;
  }

  /** The columns are the inner loop, since a loop over a few slots is slower. */
  private double[] entries(double[] table, int firstSlot, int endSlot) {
    int size = functions.keys.length;
    double[] matrix = new double[size * size];
    int[] starts = new int[size];
    double[] sums = new double[size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        int product = productOfKey[functions.keys[row] + functions.keys[column]];
        starts[column] = product * slotCount * slotCount;
      }
      Arrays.fill(sums, 0);
      for (int s = firstSlot; s < endSlot; s++) {
        double alpha = functions.exponents[s][row];
        for (int t = firstSlot; t < endSlot && alpha != 0; t++) {
          double[] beta = functions.exponents[t];
          int offset = s * slotCount + t;
          for (int column = 0; column < size; column++) {
            sums[column] += alpha * beta[column] * table[starts[column] + offset];
          }
        }
      }
      for (int column = 0; column < size; column++) {
        matrix[row * size + column] =
            functions.multinomials[row] * functions.multinomials[column] * sums[column];
      }
    }
    return matrix;
  }

  /** The basis of products of two functions, each differentiated within a factor or not at all. */
  private Monomials products(int first, int second) {
    return lowered.computeIfAbsent(
        List.of(Math.min(first, second), Math.max(first, second)),
        pair -> {
          List<SimplexBasis> bases = new ArrayList<>();
          for (int k = 0; k < factors.size(); k++) {
            SimplexBasis factor = factors.get(k);
            bases.add(factor.withDegree(2 * factor.degree() - Collections.frequency(pair, k)));
          }
          return new Monomials(bases);
        });
  }

  /** The functions of a product basis. The key of a product of two is the sum of their keys. */
  private final class Monomials {
    private final List<SimplexBasis> bases;
    private final int[] keys;
    private final double[] multinomials;
    private final double[][] exponents;
    private final Supplier<LinearMap> moments = Suppliers.memoize(this::buildMoments);

    Monomials(List<SimplexBasis> bases) {
      this.bases = bases;
      List<int[][]> indices = bases.stream().map(SimplexBasis::indices).toList();
      int size = indices.stream().mapToInt(list -> list.length).reduce(1, (a, b) -> a * b);
      keys = new int[size];
      multinomials = new double[size];
      exponents = new double[slotCount][size];
      for (int function = 0; function < size; function++) {
        describe(function, indices);
      }
    }

    private void describe(int function, List<int[][]> indices) {
      multinomials[function] = 1;
      exponents[0][function] = 1;
      int remaining = function;
      int slot = 1;
      int keyStep = 1;
      for (int[][] ofFactor : indices) {
        int[] index = ofFactor[remaining % ofFactor.length];
        remaining /= ofFactor.length;
        int degree = 0;
        for (int vertex = 0; vertex < index.length; vertex++) {
          degree += index[vertex];
          multinomials[function] *= Binomials.of(degree, index[vertex]);
          exponents[slot++][function] = index[vertex];
          if (vertex > 0) {
            keys[function] += keyStep * index[vertex];
            keyStep *= radix;
          }
        }
      }
    }

    /** The integrals of a coefficient against each monomial. */
    double[] integrals(double[] coefficient) {
      DoubleStream measures = bases.stream().mapToDouble(SimplexBasis::integral);
      double[] integrals =
          coefficient.length == 1
              ? Dense.filled(keys.length, measures.reduce(coefficient[0], (a, b) -> a * b))
              : moments().apply(coefficient);
      for (int k = 0; k < integrals.length; k++) {
        integrals[k] /= multinomials[k];
      }
      return integrals;
    }

    LinearMap moments() {
      return moments.get();
    }

    private LinearMap buildMoments() {
      Function<SimplexBasis, LinearMap> ofFactor =
          basis -> new StroudRule(basis.dimension(), pointsPerDirection).moments(basis.degree());
      return LinearMaps.tensorProduct(bases.stream().map(ofFactor).toList());
    }
  }
}
