package org.bernfem.solvers.internal.multigrid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.solvers.internal.preconditioners.Jacobi;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.space.internal.continuous.CellwiseMap;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.NodalBasis;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * One V-cycle over falling degrees down to one, where {@link AlgebraicMultigrid} takes over.
 *
 * <p>The cycle runs in the nodal basis. There a diagonal smoother damps all that the next degree
 * cannot hold, which in the Bernstein basis it does not. Only the level of degree one is assembled.
 */
public final class Multigrid implements Preconditioner {
  record Settings(
      @Setting(
              help =
                  "The products with the matrix in each smoothing; without it, this grows with a level's degree.",
              atLeast = 1)
          Optional<Integer> smoothing) {}

  private record Step(ContinuousSpace from, ContinuousSpace to, int width) {
    LinearMap map(Shape shape) {
      return from.degree() == to.degree()
          ? NodalBasis.of(to.element(shape)).toCoefficients()
          : NodalBasis.transfer(from.element(shape), to.element(shape));
    }
  }

  /** Writes a continuous function in another basis, cell by cell; and the transpose of that. */
  private static final class Transfer {
    private final CellwiseMap forward;
    private final CellwiseMap backward;
    private final double[] shares;
    private final double[] shared;

    Transfer(ContinuousSpace from, ContinuousSpace to, int width, Function<Shape, LinearMap> maps) {
      forward = new CellwiseMap("prolongation", from, to, width, maps);
      backward =
          new CellwiseMap("restriction", to, from, width, maps.andThen(LinearMap::transposed));
      shares = to.shares(width);
      shared = to.newVector(width);
    }

    void prolong(double[] input, double[] output) {
      forward.sum(input, output);
      Dense.multiply(output, shares);
    }

    void restrict(double[] input, double[] output) {
      Arrays.setAll(shared, k -> shares[k] * input[k]);
      backward.sum(shared, output);
    }
  }

  private final Settings settings;

  /** Transfers do not depend on the matrix, so every step of Newton's method uses the same. */
  private final Map<Step, Transfer> transfers = new HashMap<>();

  Multigrid(Settings settings) {
    this.settings = settings;
  }

  @Override
  public LinearOperator prepare(LinearSystem system) {
    if (!(system instanceof CellSystem cells)) {
      return algebraic(system);
    }
    LinearOperator cycle = cells.hasGradientTerms() ? cycle(cells) : diagonalScaling(cells);
    if (cells.space().degree() == 1) {
      return cycle;
    }
    Transfer basis = transfer(cells, cells);
    double[] residual = new double[cells.size()];
    double[] correction = new double[cells.size()];
    return (input, output) -> {
      basis.restrict(input, residual);
      cells.clearFixed(residual);
      cycle.apply(residual, correction);
      basis.prolong(correction, output);
      cells.clearFixed(output);
    };
  }

  private static LinearOperator algebraic(LinearSystem system) {
    Assembly assembly = system.assemble();
    return assembly.distributed(
        new AlgebraicMultigrid(assembly.matrix(), assembly::variable, system.isSymmetric()));
  }

  /** A mass matrix's condition does not depend on the mesh, so it needs no coarser level. */
  private static LinearOperator diagonalScaling(CellSystem system) {
    return Jacobi.dividingBy(system.inNodalBasis().diagonal());
  }

  private LinearOperator cycle(CellSystem fine) {
    int degree = fine.space().degree();
    if (degree == 1) {
      return algebraic(fine);
    }
    // In 3D the nodal basis of a simplex is far less well conditioned than that of a box.
    boolean isHard = hasSolidsOtherThanBoxes(fine.space());
    CellSystem coarse = fine.withDegree(isHard ? 2 * degree / 3 : degree / 2);
    Transfer transfer = transfer(coarse, fine);
    LinearOperator below = cycle(coarse);
    LinearOperator matrix = fine.inNodalBasis();
    ChebyshevSmoother smoother =
        new ChebyshevSmoother(
            fine, settings.smoothing().orElse(isHard ? degree + 1 : 2 + degree / 4));
    double[] residual = new double[fine.size()];
    double[] spare = new double[fine.size()];
    double[] coarseResidual = new double[coarse.size()];
    double[] coarseCorrection = new double[coarse.size()];
    return (input, output) -> {
      Arrays.fill(output, 0);
      System.arraycopy(input, 0, residual, 0, input.length);
      smoother.smooth(output, residual, /* updatesResidual= */ true);
      transfer.restrict(residual, coarseResidual);
      coarse.clearFixed(coarseResidual);
      below.apply(coarseResidual, coarseCorrection);
      transfer.prolong(coarseCorrection, spare);
      fine.clearFixed(spare);
      Dense.addTo(output, 1, spare);
      matrix.apply(output, spare);
      Arrays.setAll(residual, k -> input[k] - spare[k]);
      smoother.smooth(output, residual, /* updatesResidual= */ false);
    };
  }

  /**
   * Between the nodal bases of two degrees; within one degree, from the nodal basis to Bernstein's.
   */
  private Transfer transfer(CellSystem from, CellSystem to) {
    Step key = new Step(from.space(), to.space(), to.width());
    return transfers.computeIfAbsent(
        key, step -> new Transfer(step.from(), step.to(), step.width(), step::map));
  }

  private static boolean hasSolidsOtherThanBoxes(ContinuousSpace space) {
    boolean hasOwn =
        space.layout().groups().stream()
            .map(group -> group.element().shape())
            .anyMatch(shape -> shape.dimension() == 3 && shape != Shape.HEXAHEDRON);
    return new AllRanks(space.ranks()).any(hasOwn);
  }
}
