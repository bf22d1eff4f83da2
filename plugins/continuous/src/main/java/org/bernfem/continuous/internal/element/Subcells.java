package org.bernfem.continuous.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;

/** The subcells between an element's nodes. Each has the element's own shape. */
public final class Subcells {
  private final Element linear;
  private final List<int[]> subcells = new ArrayList<>();

  /** Cuts up an element, given the one of degree 1 on its shape. */
  public Subcells(Element element, Element linear) {
    this.linear = linear;
    Map<List<Long>, Integer> nodes = new HashMap<>();
    for (int node = 0; node < element.size(); node++) {
      nodes.put(rounded(Dense.scaled(element.degree(), element.node(node))), node);
    }
    for (int node = 0; node < element.size(); node++) {
      double[] origin = Dense.scaled(element.degree(), element.node(node));
      for (double[][] edges : edgeChoices(element.shape())) {
        int[] corners =
            IntStream.range(0, linear.size())
                .mapToObj(corner -> Dense.apply(Dense.transposed(edges), linear.node(corner)))
                .mapToInt(offset -> nodes.getOrDefault(rounded(Dense.plus(origin, 1, offset)), -1))
                .toArray();
        if (Arrays.stream(corners).allMatch(corner -> corner >= 0)) {
          subcells.add(corners);
        }
      }
    }
  }

  /**
   * The images of the reference axes, on the lattice of nodes, for each kind of subcell. Simplices
   * are cut in Freudenthal's way: a path takes the steps e₁, e₂ - e₁, e₃ - e₂ in any order.
   */
  private static List<double[][]> edgeChoices(Shape shape) {
    int simplexAxes =
        switch (shape) {
          case POINT, INTERVAL, QUADRILATERAL, HEXAHEDRON -> 0;
          case TRIANGLE, PRISM -> 2;
          case TETRAHEDRON -> 3;
          case PYRAMID ->
              throw new InputException(
                  "a pyramid has no subcells to distribute over; take low_order = \"element-distribution\" or the scheme 'dg'");
        };
    List<double[][]> choices = new ArrayList<>();
    for (List<Integer> order : orders(simplexAxes)) {
      double[][] edges = new double[shape.dimension()][shape.dimension()];
      for (int axis = 0; axis < edges.length; axis++) {
        if (axis >= simplexAxes) {
          edges[axis][axis] = 1;
          continue;
        }
        for (int step : order.subList(0, axis + 1)) {
          edges[axis][step]++;
          if (step > 0) {
            edges[axis][step - 1]--;
          }
        }
      }
      choices.add(edges);
    }
    return choices;
  }

  /** All orders of the numbers below a count. */
  private static List<List<Integer>> orders(int count) {
    if (count == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> orders = new ArrayList<>();
    for (List<Integer> shorter : orders(count - 1)) {
      for (int position = 0; position < count; position++) {
        List<Integer> order = new ArrayList<>(shorter);
        order.add(position, count - 1);
        orders.add(order);
      }
    }
    return orders;
  }

  private static List<Long> rounded(double[] point) {
    return Arrays.stream(point).mapToObj(Math::round).toList();
  }

  /** The element whose functions interpolate on a subcell. */
  public Element linear() {
    return linear;
  }

  public int subcellCount() {
    return subcells.size();
  }

  /** For each subcell, the element's node at which a function of {@link #linear} is one. */
  public IntUnaryOperator corner(int function) {
    return subcell -> subcells.get(subcell)[function];
  }
}
