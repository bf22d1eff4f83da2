package org.bernfem.core.internal.checks;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.DiffusiveBoundary;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Normals;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.Words;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/** Finds a diffusion that runs backward in time, in cells from all over the mesh. */
public final class DiffusivityCheck implements Check {
  private static final int CELLS = 500;

  /** Relative to the greatest diffusivity at a cell's centre. */
  private static final double DOUBTFUL = 1e-3;

  /** The same wherever values may overshoot, relative to the greatest at any centre. */
  private static final double CLEAR = 0.05;

  private final Boundaries boundaries;

  /** The values that a condition imposes, given the state and the normal. */
  private final Map<BoundaryCondition, Evaluator> imposed = new HashMap<>();

  /** The least and the greatest diffusivity along an axis, at one place. */
  private record Sample(double least, double greatest, int axis, List<Double> position) {}

  private final Mesh mesh;
  private final Ranks ranks;
  private final int width;

  /** For each axis, the Jacobian of the flux along it by the slopes along it. */
  private final Evaluator jacobians;

  public DiffusivityCheck(
      Mesh mesh, Equation equation, HasDiffusion law, Boundaries boundaries, Ranks ranks) {
    this.mesh = mesh;
    this.ranks = ranks;
    width = equation.variables().size();
    int dimension = mesh.dimension();
    this.boundaries = boundaries;
    State state = State.symbolic(equation, dimension);
    List<String> normal = IntStream.range(0, dimension).mapToObj(axis -> "normal " + axis).toList();
    for (BoundaryCondition condition : boundaries.all()) {
      Vec values =
          DiffusiveBoundary.of(condition, equation, dimension)
              .valuesOn(state, Vec.symbolsNamed(normal));
      imposed.put(
          condition,
          new Evaluator(
              Stream.concat(State.symbols(equation).stream(), normal.stream()).toList(), values));
    }
    List<Vec> slopes = Gradients.symbolic(width, dimension);
    Vec entries = Vec.of();
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      Vec flux =
          law.diffusiveFlux(state, slopes, Vec.unit(dimension, axis)).map(Expr::withDifferences);
      entries =
          entries.concat(
              Vec.of(
                  width * width,
                  k ->
                      flux.get(k / width)
                          .derivativeWithLimits(slopes.get(k % width).get(along).name())));
    }
    jacobians =
        new Evaluator(
            State.symbols(equation),
            entries.substitute(Gradients.bindings(Gradients.zero(width, dimension))));
  }

  /** A flow may pass through a negative viscosity at its start, and settle on nonsense. */
  @Override
  public void afterStep(Stepper stepper) {
    if (Long.bitCount(stepper.steps()) == 1) {
      problem(stepper, /* mayOvershoot= */ true).ifPresent(DiffusivityCheck::fail);
    }
  }

  @Override
  public void atEnd(Stepper stepper) {
    problem(stepper).ifPresent(DiffusivityCheck::fail);
  }

  private static void fail(String problem) {
    throw new ComputationException(problem);
  }

  /** Where a diffusivity is negative, in words. It is collective. */
  public Optional<String> problem(Stepper stepper) {
    return problem(stepper, /* mayOvershoot= */ false);
  }

  private Optional<String> problem(Stepper stepper, boolean mayOvershoot) {
    Field field = stepper.field();
    long stride = 1 + mesh.globalCellCount() / CELLS;
    double time = stepper.time();
    int[] cells =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> mesh.globalIndex(cell) % stride == 0)
            .toArray();
    List<Sample> centres =
        IntStream.of(cells)
            .boxed()
            .flatMap(
                cell ->
                    samples(
                        cell,
                        mesh.shape(cell).centre(),
                        field.valuesAt(cell, mesh.shape(cell).centre()),
                        time))
            .toList();
    double[] greatest = {centres.stream().mapToDouble(Sample::greatest).max().orElse(0)};
    ranks.max(greatest);
    return Messages.firstGiven(
        ranks,
        Stream.concat(
                centres.stream()
                    .filter(
                        own ->
                            own.least()
                                < -(mayOvershoot
                                    ? CLEAR * greatest[0]
                                    : DOUBTFUL * own.greatest())),
                IntStream.of(cells)
                    .boxed()
                    .flatMap(
                        cell ->
                            IntStream.range(0, mesh.shape(cell).faceCount())
                                .boxed()
                                .flatMap(face -> onFace(field, cell, face, time)))
                    .filter(own -> greatest[0] > 0 && own.least() < -CLEAR * greatest[0]))
            .findFirst()
            .map(
                own ->
                    String.format(
                        Locale.ROOT,
                        "the viscosity or diffusivity along %s is negative, about %.2g, at %s and t = %s; diffusion backward in time has no solution",
                        Place.SYMBOLS.get(own.axis()),
                        own.least(),
                        Words.point(own.position()),
                        Words.number(time)))
            .orElse(""));
  }

  private Stream<Sample> onFace(Field field, int cell, int face, double time) {
    Shape shape = mesh.shape(cell);
    double[] point = shape.facePoint(face, shape.faceShape(face).centre());
    double[] values = field.valuesAt(cell, point);
    if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
      double[] normal = Normals.at(mesh, cell, face, point);
      values =
          requireNonNull(imposed.get(boundaries.at(cell, face)))
              .at(
                  Doubles.concat(
                      values,
                      Place.numbers(mesh.map(cell).position(point), time, mesh.material(cell)),
                      MathArrays.scale(1 / MathArrays.safeNorm(normal), normal)));
    }
    return samples(cell, point, values, time);
  }

  private Stream<Sample> samples(int cell, double[] point, double[] values, double time) {
    double[] position = mesh.map(cell).position(point);
    double[] entries =
        jacobians.at(Doubles.concat(values, Place.numbers(position, time, mesh.material(cell))));
    Stream.Builder<Sample> samples = Stream.builder();
    for (int axis = 0; axis < position.length; axis++) {
      RealMatrix matrix = MatrixUtils.createRealMatrix(width, width);
      for (int k = 0; k < width * width; k++) {
        matrix.setEntry(k / width, k % width, entries[axis * width * width + k]);
      }
      // Shifted by the greatest, a negative eigenvalue has the greatest magnitude.
      double greatest = new FluxJacobian.Value(matrix, 0).spectralRadius();
      double least =
          greatest
              - new FluxJacobian.Value(
                      MatrixUtils.createRealIdentityMatrix(width)
                          .scalarMultiply(greatest)
                          .subtract(matrix),
                      0)
                  .spectralRadius();
      samples.add(new Sample(least, greatest, axis, Doubles.asList(position)));
    }
    return samples.build();
  }
}
