package org.bernfem.space.internal.projection;

import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Evaluates data at points of cells, and refuses what is not physical. It belongs to one thread.
 */
final class DataSampler {
  /** Domain points are moved this far inward, so that a jump on the cell's border is not seen. */
  private static final double INWARD = 1e-7;

  private final Mesh mesh;
  private final double time;
  private final List<String> names = new ArrayList<>();
  private final int variableCount;
  private final Evaluator data;
  private final Evaluator constraints;

  private final boolean isUniform;
  private final Map<Element, double[][]> nodes = new HashMap<>();
  private final Map<Element, double[][]> inwardNodes = new HashMap<>();
  private final Map<Quadrature, double[][]> rulePoints = new HashMap<>();

  DataSampler(Mesh mesh, Equation equation, List<Quantity> positive, Vec formulas, double time) {
    this.mesh = mesh;
    this.time = time;
    variableCount = formulas.size();
    names.addAll(equation.variables());
    positive.forEach(quantity -> names.add(quantity.name()));
    Vec symbolic = Vec.of(positive.stream().map(Quantity::value).toList());
    Map<String, Expr> given = new HashMap<>();
    for (int k = 0; k < variableCount; k++) {
      given.put(names.get(k), formulas.get(k));
    }
    Vec sampled = formulas.concat(symbolic.substitute(given));
    data = new Evaluator(Place.SYMBOLS, sampled.concat(Vec.of(Branches.signature(formulas))));
    constraints = new Evaluator(State.symbols(equation), symbolic);
    isUniform = Collections.disjoint(sampled.symbols(), Place.SYMBOLS.subList(0, 3));
  }

  int variableCount() {
    return variableCount;
  }

  int constraintCount() {
    return names.size() - variableCount;
  }

  /** Whether nothing depends on the position, so that a material has one state. */
  boolean isUniform() {
    return isUniform;
  }

  /** An element's domain points. Like the other lists of points, they must not be changed. */
  double[][] nodes(Element element) {
    return nodes.computeIfAbsent(element, own -> Dense.rows(own.size(), own::node));
  }

  /** Points just inside the cell, one for each domain point. */
  double[][] inwardNodes(Element element) {
    return inwardNodes.computeIfAbsent(
        element,
        own ->
            Dense.rows(
                nodes(own),
                node -> Dense.plus(Dense.scaled(1 - INWARD, node), INWARD, own.shape().centre())));
  }

  double[][] points(Quadrature rule) {
    return rulePoints.computeIfAbsent(rule, own -> Dense.rows(own.size(), own::point));
  }

  /**
   * The data at reference points, by {@code [row][point]}. The rows are the variables, the
   * quantities that must be positive, and last the branch taken.
   */
  double[][] at(int cell, CellMap map, double[][] points) {
    double[][] rows = data.atAll(places(cell, map, points), points.length);
    for (int point = 0; point < points.length; point++) {
      for (int k = 0; k < names.size(); k++) {
        double value = rows[k][point];
        if (!Double.isFinite(value) || (k >= variableCount && value < 0)) {
          throw unphysical(names.get(k), value, cell, map.position(points[point]));
        }
      }
    }
    return rows;
  }

  private InputException unphysical(String name, double value, int cell, double[] position) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s is %.6g at %s, in cell %d; it must be %s",
            name,
            value,
            Arrays.stream(position)
                .mapToObj(x -> String.format(Locale.ROOT, "%.6g", x))
                .collect(Collectors.joining(", ", "(", ")")),
            mesh.label(cell),
            Double.isFinite(value) ? "positive" : "finite"));
  }

  /** The quantities that must be positive, by {@code [quantity][node]}, for any coefficients. */
  double[][] constraints(int cell, CellMap map, Element element, double[][] coefficients) {
    return constraints.atAll(
        ObjectArrays.concat(coefficients, places(cell, map, nodes(element)), double[].class),
        element.size());
  }

  private double[][] places(int cell, CellMap map, double[][] points) {
    return Place.rows(
        points.length, point -> map.position(points[point]), time, mesh.material(cell));
  }
}
