package org.bernfem.weak.internal.cg;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.accuracy.Entries;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Finds the null space of a system's Jacobian among the affine functions, which hold the rigid
 * motions and the totals that reactions keep. A combination has a weight for 1 and each coordinate,
 * for one unknown after the other. All methods are collective.
 */
final class AffineModes {
  /** A singular value of the scaled products below this may belong to a mode. */
  private static final double SMALL = 1e-9;

  /** A mode's products are below this share of their terms. */
  private static final double ROUND_OFF = 1e-11;

  private final ContinuousSpace space;
  private final int width;
  private final Entries entries;
  private final int[] fixed;
  private final UnaryOperator<double[]> jacobian;

  /** 1 and the coordinates, with a mean of 0 and a size of 1. */
  private final List<double[]> functions = new ArrayList<>();

  /** By equation and unknown, the norm of the terms that noise gives. */
  private final double[][] terms;

  AffineModes(Discretization scheme, UnaryOperator<double[]> jacobian, List<double[]> coordinates) {
    this.jacobian = jacobian;
    space = scheme.space();
    width = scheme.width();
    fixed = scheme.boundary().entries(space, Components.range(0, width));
    entries = scheme.entries(width, fixed);
    double[] one = Dense.filled(space.size(), 1);
    functions.add(one);
    for (double[] coordinate : coordinates) {
      double[] centred =
          Dense.plus(coordinate, -space.dot(coordinate, one, 1) / space.dot(one, one, 1), one);
      functions.add(
          Dense.scaled(
              Math.sqrt(space.dot(one, one, 1) / space.dot(centred, centred, 1)), centred));
    }
    EquationSizes sizes = new EquationSizes(space, width);
    terms =
        Dense.transposed(
            Dense.rows(width, k -> sizes.norms(jacobian.apply(entries.only(k, entries.noise())))));
  }

  private int count() {
    return width * functions.size();
  }

  double[] vector(double[] combination) {
    return Dense.vector(
        space.size() * width,
        entry -> {
          double sum = 0;
          for (int k = 0; k < functions.size(); k++) {
            sum +=
                combination[entry % width * functions.size() + k] * functions.get(k)[entry / width];
          }
          return sum;
        });
  }

  /** The combinations that the Jacobian takes to zero. */
  List<double[]> right() {
    double[][] images = Dense.rows(count(), k -> jacobian.apply(vector(Dense.unit(count(), k))));
    return nullSpace((noise, equation) -> products(entries.only(equation, noise), images), terms);
  }

  /** Those of the equations that no change of the state alters. */
  List<double[]> left() {
    double[][] vectors = Dense.rows(count(), k -> vector(Dense.unit(count(), k)));
    return nullSpace(
        (noise, unknown) -> products(jacobian.apply(entries.only(unknown, noise)), vectors),
        Dense.transposed(terms));
  }

  private double[] products(double[] probe, double[][] vectors) {
    return Dense.vector(vectors.length, k -> space.dot(probe, vectors[k], width));
  }

  /**
   * Products with noise stand for all the rows, and for the fixed entries, where a mode is zero.
   */
  private List<double[]> nullSpace(
      BiFunction<double[], Integer, double[]> products, double[][] sizes) {
    double[] columnSizes =
        Dense.vector(
            width, k -> Math.max(Doubles.max(Dense.transposed(sizes)[k]), Double.MIN_NORMAL));
    Entries ofAll = new Entries(width, entries.variable(), space.noise(width), space.ranks());
    List<double[]> rows = new ArrayList<>();
    List<double[]> bounds = new ArrayList<>();
    for (int probe = 0; probe <= count(); probe++) {
      double[] noise = entries.noise(probe);
      double[] atFixed = Dense.plus(ofAll.noise(probe), -1, noise);
      for (int part = 0; part < width; part++) {
        double[] own = sizes[part];
        rows.add(products.apply(noise, part));
        bounds.add(Dense.vector(count(), k -> own[k / functions.size()]));
        if (probe <= functions.size()) {
          int unknown = part;
          double[] values = new Components(width, List.of(part)).taken(atFixed);
          rows.add(
              Dense.vector(
                  count(),
                  k ->
                      k / functions.size() == unknown
                          ? space.dot(values, functions.get(k % functions.size()), 1)
                          : 0));
          bounds.add(
              Dense.vector(
                  count(),
                  k ->
                      k / functions.size() == unknown
                          ? Math.sqrt((double) space.globalSize())
                          : 0));
        }
      }
    }
    double[] scales = Dense.vector(count(), k -> 1 / columnSizes[k / functions.size()]);
    return smallCombinations(rows, bounds, scales).stream()
        .filter(combination -> vanishes(combination, rows, bounds, scales))
        .toList();
  }

  private static List<double[]> smallCombinations(
      List<double[]> rows, List<double[]> bounds, double[] scales) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows.size(), scales.length);
    for (int row = 0; row < rows.size(); row++) {
      double size = Dense.dot(bounds.get(row), scales);
      for (int column = 0; size > 0 && column < scales.length; column++) {
        matrix.set(row, column, rows.get(row)[column] * scales[column] / size);
      }
    }
    var parts = DecompositionFactory_DDRM.svd(false, true, true);
    if (MatrixFeatures_DDRM.hasUncountable(matrix) || !parts.decompose(matrix)) {
      return List.of();
    }
    DMatrixRMaj vectors = parts.getV(null, false);
    return IntStream.range(0, scales.length)
        .filter(k -> parts.getSingularValues()[k] < SMALL)
        .mapToObj(
            k -> Dense.vector(scales.length, column -> vectors.get(column, k) * scales[column]))
        .toList();
  }

  /**
   * Each row is held to its own terms, since a variable in small units may be all that a row lacks.
   */
  private static boolean vanishes(
      double[] combination, List<double[]> rows, List<double[]> bounds, double[] scales) {
    double[] weights =
        Dense.vector(scales.length, k -> Math.abs(combination[k]) + 1e-3 * scales[k]);
    return IntStream.range(0, rows.size())
        .allMatch(
            row ->
                Math.abs(Dense.dot(rows.get(row), combination))
                    <= ROUND_OFF * Dense.dot(bounds.get(row), weights));
  }

  /** Such as "a rotation or shear of a, b". */
  String words(List<double[]> combinations, List<String> names) {
    BitSet involved = new BitSet();
    boolean hasSlope = false;
    for (double[] combination : combinations) {
      for (int k = 0; k < combination.length; k++) {
        if (Math.abs(combination[k]) > SMALL * Dense.norm(combination)) {
          involved.set(k / functions.size());
          hasSlope |= k % functions.size() > 0;
        }
      }
    }
    return (hasSlope ? "a rotation of " : "a total of ")
        + involved.stream().mapToObj(names::get).collect(Collectors.joining(" and "));
  }
}
