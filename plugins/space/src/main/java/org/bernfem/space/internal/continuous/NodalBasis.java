package org.bernfem.space.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.DoubleStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * An element's Lagrange basis at well-spread points, one for each of its functions. Unlike the
 * Bernstein basis it is well conditioned at high degree. The points on a face are those of the
 * face's own element, so values at the points make a continuous function as coefficients do.
 *
 * <p>They are the Gauss-Lobatto points on an interval, and on a simplex those of Isaac, "Recursive,
 * parameter-free, explicitly defined interpolation nodes for simplices".
 */
public final class NodalBasis {
  /** Smaller entries are the round-off of a function's exact zero on a face. */
  private static final double NEGLIGIBLE = 1e-14;

  private static final Map<Element, NodalBasis> KNOWN = new WeakHashMap<>();

  private final double[][] points;
  private final LinearMap toCoefficients;

  /** The factors of {@link #toCoefficients}. */
  private final List<double[][]> inverses = new ArrayList<>();

  private NodalBasis(Element element) {
    points = pointsOf(element);
    element.factors().forEach(factor -> inverses.add(interpolation(factor)));
    toCoefficients = LinearMaps.tensorProduct(inverses.stream().map(LinearMaps::of).toList());
  }

  public static synchronized NodalBasis of(Element element) {
    return KNOWN.computeIfAbsent(element, NodalBasis::new);
  }

  /** The reference point that stands for one of the element's functions. */
  public double[] point(int function) {
    return points[function].clone();
  }

  /** From values at the points to the element's coefficients. */
  public LinearMap toCoefficients() {
    return toCoefficients;
  }

  /** From the coefficients of an element to its values at the points. */
  public static LinearMap toValues(Element element) {
    return LinearMaps.tensorProduct(
        element.factors().stream()
            .map(factor -> LinearMaps.of(valuesAt(factor, pointsOf(factor))))
            .toList());
  }

  /** From values at one element's points to those at the points of another of the same shape. */
  public static LinearMap transfer(Element from, Element to) {
    List<LinearMap> maps = new ArrayList<>();
    for (int k = 0; k < from.factors().size(); k++) {
      double[][] values = valuesAt(from.factors().get(k), pointsOf(to.factors().get(k)));
      double[][] transfer = Dense.product(values, of(from).inverses.get(k));
      for (double[] row : transfer) {
        Arrays.setAll(row, column -> Math.abs(row[column]) < NEGLIGIBLE ? 0 : row[column]);
      }
      maps.add(LinearMaps.of(transfer));
    }
    return LinearMaps.tensorProduct(maps);
  }

  private static double[][] valuesAt(Element element, double[][] points) {
    return Dense.rows(points, element::values);
  }

  /** A coefficient on a face depends on that face's values alone. */
  private static double[][] interpolation(Element element) {
    double[][] inverse = DenseFactors.inverse(valuesAt(element, pointsOf(element)));
    for (int face = 0; face < element.shape().faceCount(); face++) {
      BitSet onFace = new BitSet();
      Arrays.stream(element.faceNodes(face)).forEach(onFace::set);
      onFace.stream()
          .forEach(row -> Arrays.setAll(inverse[row], k -> onFace.get(k) ? inverse[row][k] : 0));
    }
    return inverse;
  }

  private static double[][] pointsOf(Element element) {
    if (element.factors().size() > 1) {
      List<double[][]> ofFactors = element.factors().stream().map(NodalBasis::pointsOf).toList();
      return Dense.rows(element.size(), function -> productPoint(ofFactors, function));
    }
    SpreadPoints spread = new SpreadPoints();
    double[][] points =
        Dense.rows(
            element.size(), k -> spread.inside(element.shape(), element.degree(), element.node(k)));
    for (int face = 0; face < element.shape().faceCount(); face++) {
      double[][] onFace = pointsOf(element.face(face));
      int[] functions = element.faceNodes(face);
      for (int k = 0; k < functions.length; k++) {
        points[functions[k]] = element.shape().facePoint(face, onFace[k]);
      }
    }
    return points;
  }

  private static double[] productPoint(List<double[][]> ofFactors, int function) {
    DoubleStream.Builder coordinates = DoubleStream.builder();
    int remaining = function;
    for (double[][] points : ofFactors) {
      Arrays.stream(points[remaining % points.length]).forEach(coordinates);
      remaining /= points.length;
    }
    return coordinates.build().toArray();
  }
}
