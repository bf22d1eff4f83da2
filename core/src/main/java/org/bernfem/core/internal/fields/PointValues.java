package org.bernfem.core.internal.fields;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.NamedBoundary;
import org.bernfem.api.mesh.Normals;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/** Evaluates formulas in a state and its gradients at points of a cell. Any thread may ask. */
public final class PointValues {
  /** The symbols for the components of a boundary's normal. */
  public static final List<String> NORMAL = List.of("(nx)", "(ny)", "(nz)");

  /**
   * Derivatives are taken this share of the way toward the centre, since a pyramid's apex has none.
   */
  private static final double INWARD = 1e-12;

  private final Mesh mesh;
  private final Equation equation;
  private final int width;
  private final int inputCount;
  private final Evaluator evaluator;
  private final boolean needsPlace;
  private final boolean needsGradients;

  /** Reference points, with an element's functions and their derivatives along each axis there. */
  public static final class Points {
    final double[][] references;
    private final double[][] values;
    private final Supplier<double[][][]> derivatives;

    public Points(Element element, double[]... references) {
      this.references = references;
      values = Stream.of(references).map(element::values).toArray(double[][]::new);
      derivatives =
          Suppliers.memoize(
              () ->
                  Stream.of(references)
                      .map(point -> element.derivatives(inward(element.shape(), point)))
                      .toArray(double[][][]::new));
    }

    double[][] values() {
      return values;
    }
  }

  public PointValues(Mesh mesh, Equation equation, Vec formulas) {
    this.mesh = mesh;
    this.equation = equation;
    width = equation.variables().size();
    List<String> gradients = Gradients.names(width, mesh.dimension());
    List<String> inputs =
        Stream.of(State.symbols(equation), NORMAL, gradients).flatMap(List::stream).toList();
    inputCount = inputs.size();
    evaluator = new Evaluator(inputs, formulas);
    needsPlace = !Collections.disjoint(formulas.symbols(), Place.SYMBOLS);
    needsGradients = !Collections.disjoint(formulas.symbols(), gradients);
  }

  private static double[] inward(Shape shape, double[] point) {
    return shape == Shape.PYRAMID
        ? Vectors.plusMultiple(point, INWARD, Vectors.difference(shape.centre(), point))
        : point;
  }

  /**
   * The values by {@code [formula][point]}, given the cell's coefficients and any normal at each
   * point.
   */
  public double[][] at(
      int cell, double[][] coefficients, double time, Points points, double[]... normals) {
    double[][] variables = new double[width][];
    Arrays.setAll(variables, variable -> Vectors.product(points.values, coefficients[variable]));
    return at(cell, coefficients, variables, time, points, normals);
  }

  /** The same for the variables as outputs {@link HasDryGround#shown show} them. */
  public double[][] shownAt(int cell, double[][] coefficients, double time, Points points) {
    double[][] variables =
        HasDryGround.shown(equation, coefficients, row -> Vectors.product(points.values, row));
    return at(cell, coefficients, variables, time, points, new double[0][]);
  }

  private double[][] at(
      int cell,
      double[][] coefficients,
      double[][] variables,
      double time,
      Points points,
      double[][] normals) {
    int count = points.references.length;
    double[][] inputs = new double[inputCount][count];
    System.arraycopy(variables, 0, inputs, 0, width);
    CellMap map = mesh.map(cell);
    for (int point = 0; point < count; point++) {
      if (needsPlace) {
        put(
            Place.numbers(map.position(points.references[point]), time, mesh.material(cell)),
            inputs,
            width,
            point);
      }
      if (normals.length > 0) {
        put(normals[point], inputs, width + Place.SYMBOLS.size(), point);
      }
      if (needsGradients) {
        double[][] toPhysical =
            Vectors.transpose(
                Vectors.inverse(map.jacobian(inward(mesh.shape(cell), points.references[point]))));
        for (int variable = 0; variable < width; variable++) {
          put(
              Vectors.product(
                  toPhysical,
                  Vectors.product(points.derivatives.get()[point], coefficients[variable])),
              inputs,
              inputCount - (width - variable) * mesh.dimension(),
              point);
        }
      }
    }
    return evaluator.atAll(inputs, count);
  }

  private static void put(double[] numbers, double[][] inputs, int firstRow, int point) {
    for (int k = 0; k < numbers.length; k++) {
      inputs[firstRow + k][point] = numbers[k];
    }
  }

  /** The integral of one formula over a boundary. It is collective. */
  public static double overBoundary(
      Mesh mesh,
      Equation equation,
      Expr formula,
      NamedBoundary boundary,
      Snapshot snapshot,
      Ranks ranks) {
    PointValues values = new PointValues(mesh, equation, Vec.of(formula));
    Field field = snapshot.field();
    double[] sum = new double[1];
    for (NamedBoundary.Face face : boundary.faces()) {
      int cell = face.cell();
      Element element = field.element(cell);
      Quadrature rule =
          element.face(face.index()).quadrature(element.degree() + 1 + mesh.map(cell).order());
      for (int point = 0; point < rule.size(); point++) {
        double[] reference = element.shape().facePoint(face.index(), rule.point(point));
        double[] normal = Normals.at(mesh, cell, face.index(), reference);
        double measure = Vectors.norm(normal);
        sum[0] +=
            rule.weight(point)
                * measure
                * values
                    .at(
                        cell,
                        field.coefficients(cell),
                        snapshot.time(),
                        new Points(element, reference),
                        Arrays.stream(normal).map(own -> own / measure).toArray())[0][0];
      }
    }
    ranks.sum(sum);
    return sum[0];
  }
}
