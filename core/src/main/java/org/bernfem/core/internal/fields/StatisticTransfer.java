package org.bernfem.core.internal.fields;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/**
 * Moves values at the domain points between a cell and its children. A parent's points are points
 * of its children too.
 */
final class StatisticTransfer implements Transfer {
  private final Function<Shape, Element> elements;
  private final StatisticPolynomials polynomials;
  private final IdentityHashMap<List<Piece>, List<Places>> places = new IdentityHashMap<>();

  /**
   * For each node of a child: the parent's functions there, its nearest node, and the distance to
   * that.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Places(double[][] functions, int[] nearest, double[] distances) {}

  StatisticTransfer(Function<Shape, Element> elements, StatisticPolynomials polynomials) {
    this.elements = elements;
    this.polynomials = polynomials;
  }

  private List<Places> places(Family family) {
    return places.computeIfAbsent(
        family.cut(),
        cut ->
            cut.stream()
                .map(child -> places(elements.apply(family.parent().shape()), child))
                .toList());
  }

  private Places places(Element parent, Piece child) {
    Element element = elements.apply(child.shape());
    Places found =
        new Places(
            new double[element.size()][], new int[element.size()], new double[element.size()]);
    for (int node = 0; node < element.size(); node++) {
      double[] point = child.map().position(element.node(node));
      found.functions()[node] = parent.values(point);
      found.nearest()[node] =
          Collections.min(
              IntStream.range(0, parent.size()).boxed().toList(),
              Comparator.comparingDouble(k -> Vectors.distance(parent.node(k), point)));
      found.distances()[node] = Vectors.distance(parent.node(found.nearest()[node]), point);
    }
    return found;
  }

  /** An extreme stays within those of the old points. */
  @Override
  public List<double[][]> split(Family family, double[][] parent, double time) {
    List<double[][]> children =
        places(family).stream()
            .map(own -> new double[parent.length][own.nearest().length])
            .toList();
    Element element = elements.apply(family.parent().shape());
    double[] ground = polynomials.coefficients(element, parent, parent.length - 1);
    for (int index = 0; index < parent.length; index++) {
      int row = index;
      double[] values = parent[row];
      boolean isExtreme = polynomials.kind(row) != Statistic.Kind.MEAN;
      double[] coefficients = polynomials.coefficients(element, parent, row);
      DoubleSummaryStatistics range =
          Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
      for (int child = 0; child < children.size(); child++) {
        Places own = places(family).get(child);
        Arrays.setAll(
            children.get(child)[row],
            node -> {
              double near = values[own.nearest()[node]];
              if (own.distances()[node] < 1e-12) {
                return near;
              }
              double[] functions = own.functions()[node];
              double between =
                  polynomials.atNewNode(
                      row,
                      Vectors.dot(functions, coefficients),
                      Vectors.dot(functions, ground),
                      near);
              return isExtreme && Double.isFinite(between)
                  ? Math.min(range.getMax(), Math.max(range.getMin(), between))
                  : between;
            });
      }
    }
    return children;
  }

  /**
   * Each point takes the nearest of the children's. The extreme of them all goes to the point that
   * is nearest to it.
   */
  @Override
  public double[][] merge(Family family, List<double[][]> children, double time) {
    double[][] parent =
        new double[children.get(0).length][elements.apply(family.parent().shape()).size()];
    for (int row = 0; row < parent.length; row++) {
      double sign =
          polynomials.kind(row) == Statistic.Kind.MAX
              ? 1
              : polynomials.kind(row) == Statistic.Kind.MIN ? -1 : Double.NaN;
      double[] distances = new double[parent[row].length];
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      double extreme = Double.NEGATIVE_INFINITY;
      int place = -1;
      for (int child = 0; child < children.size(); child++) {
        Places own = places(family).get(child);
        for (int node = 0; node < own.nearest().length; node++) {
          double value = children.get(child)[row][node];
          int target = own.nearest()[node];
          if (own.distances()[node] < distances[target] - 1e-12) {
            distances[target] = own.distances()[node];
            parent[row][target] = value;
          }
          if (sign * value > extreme) {
            extreme = sign * value;
            place = target;
          }
        }
      }
      if (place >= 0) {
        parent[row][place] = sign * extreme;
      }
    }
    return parent;
  }
}
