package org.bernfem.weak.internal.cg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Place;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.NodalBasis;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.BoundaryFace;
import org.bernfem.weak.internal.form.Constraints;
import org.bernfem.weak.internal.form.Domain;
import org.bernfem.weak.internal.form.Symbols;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients that Dirichlet boundaries fix. On each face they interpolate the data at the
 * points of the nodal basis. Where boundaries with different data meet, a point takes their mean.
 */
final class FixedValues implements Constraints {
  private final ContinuousSpace space;
  private final Symbols symbols;
  private final int width;
  private final Map<BoundaryCondition, List<Optional<Expr>>> data = new HashMap<>();
  private final List<BoundaryFace> faces;
  private final double[] counts;
  private final boolean dependsOnTime;
  private double @Nullable [] constantValues;

  FixedValues(Domain domain, List<WeakCondition> conditions, List<BoundaryFace> boundary) {
    space = domain.space();
    symbols = domain.symbols();
    width = symbols.width();
    Place place = symbols.state().place();
    for (WeakCondition condition : conditions) {
      data.put(
          condition,
          IntStream.range(0, width).mapToObj(k -> condition.fixedValue(k, place)).toList());
    }
    faces =
        boundary.stream()
            .filter(face -> dataOf(face).stream().anyMatch(Optional::isPresent))
            .toList();
    dependsOnTime =
        data.values().stream()
            .flatMap(List::stream)
            .flatMap(Optional::stream)
            .anyMatch(value -> value.symbols().contains("t"));
    counts = counts(space);
  }

  private List<Optional<Expr>> dataOf(BoundaryFace face) {
    return Objects.requireNonNull(data.get(face.condition()));
  }

  /** For each entry of a vector of all unknowns, the number of faces that fix it. */
  double[] counts(ContinuousSpace of) {
    return sumOverFaces(
        of, (face, functions) -> Dense.rows(width, k -> Dense.filled(functions.length, 1)));
  }

  @Override
  public int[] entries(ContinuousSpace of, List<Integer> unknowns) {
    return marked(of.degree() == space.degree() ? counts : counts(of), width, unknowns);
  }

  /** The entries of some components at which a vector is not zero. */
  static int[] marked(double[] marks, int width, List<Integer> unknowns) {
    double[] own = new Components(width, unknowns).taken(marks);
    return IntStream.range(0, own.length).filter(entry -> own[entry] != 0).toArray();
  }

  /** A new vector with a derivative in time of the fixed coefficients, and zeros elsewhere. */
  double[] at(double time, int derivative) {
    if (dependsOnTime) {
      return interpolate(time, derivative);
    }
    if (derivative > 0) {
      return space.newVector(width);
    }
    if (constantValues == null) {
      constantValues = interpolate(time, 0);
    }
    return constantValues.clone();
  }

  /** Overwrites the fixed coefficients of a vector. */
  void impose(double time, int derivative, double[] vector) {
    double[] values = at(time, derivative);
    Arrays.setAll(vector, entry -> counts[entry] > 0 ? values[entry] : vector[entry]);
  }

  private double[] interpolate(double time, int derivative) {
    Map<BoundaryCondition, Evaluator> evaluators = new HashMap<>();
    data.forEach((condition, values) -> evaluators.put(condition, evaluator(values, derivative)));
    double[] atPoints =
        meanOverFaces(
            (face, functions) ->
                sample(face, Objects.requireNonNull(evaluators.get(face.condition())), time));
    Optional<Survey.Fault> fault = NonFinite.find(space, symbols.unknowns(), atPoints);
    if (fault.isPresent()) {
      String what = derivative == 0 ? "value" : "rate of change";
      throw new InputException(
          "at t = %s the boundary's %s of %s is not finite"
              .formatted(time, what, NonFinite.words(fault.get())));
    }
    return meanOverFaces(
        (face, functions) -> {
          int[] nodes = Arrays.stream(functions).map(k -> space.node(face.cell(), k)).toArray();
          double[][] values =
              Dense.rows(
                  width, k -> Dense.vector(nodes.length, i -> atPoints[nodes[i] * width + k]));
          return Dense.rows(values, basisOf(face).toCoefficients()::apply);
        });
  }

  private static Evaluator evaluator(List<Optional<Expr>> values, int derivative) {
    Vec formulas = Vec.of(values.size(), k -> values.get(k).orElse(Expr.ZERO));
    for (int order = 0; order < derivative; order++) {
      formulas = formulas.map(formula -> formula.derivative("t"));
    }
    return new Evaluator(Place.SYMBOLS, formulas);
  }

  private NodalBasis basisOf(BoundaryFace face) {
    return NodalBasis.of(space.layout().element(face.cell()).face(face.face()));
  }

  private double[][] sample(BoundaryFace face, Evaluator evaluator, double time) {
    Mesh mesh = space.mesh();
    CellMap map = mesh.map(face.cell());
    NodalBasis basis = basisOf(face);
    double[][] values = new double[basis.toCoefficients().inputSize()][];
    for (int k = 0; k < values.length; k++) {
      double[] position =
          map.position(mesh.shape(face.cell()).facePoint(face.face(), basis.point(k)));
      values[k] = evaluator.at(Place.numbers(position, time, mesh.material(face.cell())));
    }
    return Dense.transposed(values);
  }

  private double[] meanOverFaces(BiFunction<BoundaryFace, int[], double[][]> ofFace) {
    double[] sums = sumOverFaces(space, ofFace);
    Arrays.setAll(sums, entry -> counts[entry] > 0 ? sums[entry] / counts[entry] : 0);
    return sums;
  }

  /**
   * Sums numbers by {@code [unknown][function of the face]}, for the unknowns that a face fixes.
   */
  private double[] sumOverFaces(
      ContinuousSpace of, BiFunction<BoundaryFace, int[], double[][]> ofFace) {
    double[] values = of.clearedCellValues(width);
    for (BoundaryFace face : faces) {
      int[] functions = of.layout().element(face.cell()).faceNodes(face.face());
      double[][] numbers = ofFace.apply(face, functions);
      for (int unknown = 0; unknown < width; unknown++) {
        for (int k = 0; dataOf(face).get(unknown).isPresent() && k < functions.length; k++) {
          values[of.dof(face.cell(), functions[k], width) + unknown * of.layout().lanes()] +=
              numbers[unknown][k];
        }
      }
    }
    return of.sum(values, width);
  }
}
