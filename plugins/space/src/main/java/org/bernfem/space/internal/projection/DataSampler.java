package org.bernfem.space.internal.projection;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Detailed;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Evaluates data at points of cells, and refuses what is not physical. It belongs to one thread.
 */
final class DataSampler {
  /** Domain points are moved this far inward, so that a jump on the cell's border is not seen. */
  private static final double INWARD = 1e-7;

  /** By dimension, the most parts along an edge in which a cell follows detailed data. */
  private static final List<Integer> MOST_PARTS = List.of(0, 256, 16, 4);

  private final double time;
  private final List<String> names = new ArrayList<>();
  private final int variableCount;
  private final Evaluator data;
  private final Evaluator constraints;

  private final boolean isUniform;
  private final boolean hasRings;
  private final List<Detailed> details;
  private final Vec formulas;
  private final Map<List<?>, Quadrature> splitRules = new HashMap<>();
  private final Map<Element, double[][]> nodes = new HashMap<>();
  private final Map<Element, double[][]> inwardNodes = new HashMap<>();
  private final Map<Quadrature, double[][]> rulePoints = new HashMap<>();

  /** A cell, which need not be one of a mesh. */
  record Site(CellMap map, long label, int material) {
    static Site of(Mesh mesh, int cell) {
      return new Site(mesh.map(cell), mesh.label(cell), mesh.material(cell));
    }
  }

  DataSampler(Equation equation, List<Quantity> positive, Vec formulas, double time) {
    this.time = time;
    hasRings = Rings.of(equation);
    variableCount = formulas.size();
    this.formulas = formulas;
    details = formulas.nodes().stream().flatMap(node -> detail(node).stream()).toList();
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

  private static Optional<Detailed> detail(Expr node) {
    return node.operation() == Operation.CALL && node.function() instanceof Detailed own
        ? Optional.of(own)
        : Optional.empty();
  }

  /**
   * A rule with so many points a direction in each part of a cell that the data's detail calls for.
   */
  Quadrature rule(Site cell, Element element, int points) {
    return rule(cell, element, points, 1);
  }

  /** The same, where so many parts along an edge are wanted whatever the data are. */
  Quadrature rule(Site cell, Element element, int points, int leastParts) {
    Shape shape = element.shape();
    double parts = leastParts;
    for (Detailed data : details) {
      CellMap map = cell.map();
      double width =
          Math.pow(Jacobians.measure(map.jacobian(shape.centre())), 1.0 / shape.dimension());
      parts = Math.max(parts, Math.rint(width / data.resolution(map.position(shape.centre()))));
    }
    int count = (int) Math.min(parts, MOST_PARTS.get(shape.dimension()));
    return count == 1 || !SplitRule.fits(shape)
        ? element.quadrature(points * count)
        : splitRules.computeIfAbsent(
            List.of(element, points, count),
            absent -> new SplitRule(element, element.quadrature(points), count));
  }

  /** Whether coefficients keep the bounds of those data that ask for it. */
  boolean keepsBounds(double[][] coefficients) {
    return details.isEmpty()
        || IntStream.range(0, variableCount)
            .allMatch(
                k ->
                    detail(formulas.get(k)).flatMap(Detailed::bounds).stream()
                        .allMatch(
                            bounds -> {
                              double roundOff = 1e-13 * Math.max(-bounds.get(0), bounds.get(1));
                              return Doubles.min(coefficients[k]) >= bounds.get(0) - roundOff
                                  && Doubles.max(coefficients[k]) <= bounds.get(1) + roundOff;
                            }));
  }

  /** Whether all data are an earlier run's, which need no limiting but to their bounds. */
  boolean isResolved() {
    return formulas.components().stream()
        .allMatch(own -> detail(own).flatMap(Detailed::bounds).isPresent());
  }

  /** Whether the cells are {@link Rings}. */
  boolean hasRings() {
    return hasRings;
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
  double[][] at(Site cell, double[][] points) {
    double[][] rows = data.atAll(places(cell, points), points.length);
    for (int point = 0; point < points.length; point++) {
      for (int k = 0; k < names.size(); k++) {
        double value = rows[k][point];
        if (!Double.isFinite(value) || (k >= variableCount && value < 0)) {
          throw unphysical(names.get(k), value, cell, cell.map().position(points[point]));
        }
      }
    }
    return rows;
  }

  private InputException unphysical(String name, double value, Site cell, double[] position) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s is %.6g at %s, in cell %d; it must be %s",
            name,
            value,
            Arrays.stream(position)
                .mapToObj(x -> String.format(Locale.ROOT, "%.6g", x))
                .collect(Collectors.joining(", ", "(", ")")),
            cell.label(),
            Double.isFinite(value) ? "positive" : "finite"));
  }

  /** The quantities that must be positive, by {@code [quantity][node]}, for any coefficients. */
  double[][] constraints(Site cell, Element element, double[][] coefficients) {
    return constraints.atAll(
        ObjectArrays.concat(coefficients, places(cell, nodes(element)), double[].class),
        element.size());
  }

  private double[][] places(Site cell, double[][] points) {
    return Place.rows(
        points.length, point -> cell.map().position(points[point]), time, cell.material());
  }
}
