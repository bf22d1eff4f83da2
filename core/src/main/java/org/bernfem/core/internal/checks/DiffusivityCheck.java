package org.bernfem.core.internal.checks;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.Words;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Finds a diffusion that runs backward in time, in cells from all over the mesh. */
public final class DiffusivityCheck implements Check {
  private static final int CELLS = 500;

  /** Relative to the greatest diffusivity. */
  private static final double DOUBTFUL = 1e-3;

  private final Mesh mesh;
  private final Ranks ranks;
  private final int width;

  /** For each axis, the Jacobian of the flux along it by the slopes along it. */
  private final Evaluator jacobians;

  public DiffusivityCheck(Mesh mesh, Equation equation, HasDiffusion law, Ranks ranks) {
    this.mesh = mesh;
    this.ranks = ranks;
    width = equation.variables().size();
    int dimension = mesh.dimension();
    List<Vec> slopes = Gradients.symbolic(width, dimension);
    Vec entries = Vec.of();
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      Vec flux =
          law.diffusiveFlux(State.symbolic(equation, dimension), slopes, Vec.unit(dimension, axis))
              .map(Expr::withDifferences);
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

  @Override
  public void atEnd(Stepper stepper) {
    problem(stepper)
        .ifPresent(
            problem -> {
              throw new ComputationException(problem);
            });
  }

  /** Where a diffusivity is negative, in words. It is collective. */
  public Optional<String> problem(Stepper stepper) {
    Field field = stepper.field();
    long stride = 1 + mesh.globalCellCount() / CELLS;
    return Messages.firstGiven(
        ranks,
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> mesh.globalIndex(cell) % stride == 0)
            .mapToObj(cell -> problem(field, cell, stepper.time()))
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(""));
  }

  private Optional<String> problem(Field field, int cell, double time) {
    double[] centre = mesh.shape(cell).centre();
    double[] position = mesh.map(cell).position(centre);
    double[] entries =
        jacobians.at(
            Doubles.concat(
                field.valuesAt(cell, centre), Place.numbers(position, time, mesh.material(cell))));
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
      if (least < -DOUBTFUL * greatest) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the viscosity or diffusivity along %s is negative, about %.2g, at %s and t = %s; diffusion backward in time has no solution",
                Place.SYMBOLS.get(axis),
                least,
                Words.point(position),
                Words.number(time)));
      }
    }
    return Optional.empty();
  }
}
