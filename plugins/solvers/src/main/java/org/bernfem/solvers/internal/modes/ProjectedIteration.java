package org.bernfem.solvers.internal.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.sparse.SparseFactors;

/**
 * Andriamaro's Algorithms C.1 to C.4: one mode after another, by inverse and Rayleigh quotient
 * iteration, with the gradients projected out. Each iterate is deflated against all modes found,
 * which the listing does for one eigenvalue only.
 */
@Cite(
    "Andriamaro, \"Bernstein-Bézier Techniques and Optimal Algorithms in Finite Element Analysis\"")
public record ProjectedIteration(ProjectedIteration.Settings settings) implements Eigensolver {
  private static final int FEWEST_INVERSE_STEPS = 3;

  /** Keeps a Rayleigh shift from making the matrix exactly singular. */
  private static final double NUDGE = 1 + 1e-13;

  /** When inverse iteration hands over. */
  enum Method {
    INVERSE,
    RAYLEIGH,
    HYBRID
  }

  record Settings(
      @Setting(
              help = "'rayleigh' alone finds modes in no order, and may skip some.",
              byDefault = "hybrid")
          Method method,
      @Setting(
              help =
                  "The unit of the offset and the window; without it, a rough guess of the lowest eigenvalue.",
              above = 0)
          Optional<Double> unit,
      @Setting(
              help = "How far the next shift lies above the latest eigenvalue.",
              byDefault = "0.1",
              atLeast = 0)
          double offset,
      @Setting(
              help = "The eta: a mode this near to the shift goes to Rayleigh quotient iteration.",
              byDefault = "0.25",
              atLeast = 0)
          double window,
      @Setting(
              help = "The delta: so does one whose quotient changes by less than this share.",
              byDefault = "1e-6",
              atLeast = 0)
          double settled,
      @Setting(
              help = "The residual of each mode, over its eigenvalue.",
              byDefault = "1e-7",
              above = 0,
              atMost = 1)
          double tolerance,
      @Setting(help = "The most steps for one mode.", byDefault = "2000", atLeast = 1)
          int maxIterations) {}

  @Override
  public List<Mode> solve(Problem problem, int count) {
    return new Search(problem).run(count);
  }

  private final class Search {
    private final SparseMatrix stiffness;
    private final SparseMatrix mass;
    private final SparseMatrix gradients;
    private final SparseMatrix divergence;
    private final SparseFactors inverseMass;
    private final SparseFactors inverseLaplacian;
    private final MassBasis found;
    private final double unit;
    private final double zero;

    Search(Problem problem) {
      stiffness = problem.stiffness();
      mass = problem.mass();
      gradients = problem.gradients();
      divergence = gradients.transposed().times(mass);
      inverseMass = new SparseFactors(mass, /* isSymmetric= */ true);
      inverseLaplacian = new SparseFactors(divergence.times(gradients), /* isSymmetric= */ true);
      found = new MassBasis(mass);
      unit = settings.unit().orElse(problem.scale());
      zero = DenseModes.ZERO * problem.scale();
    }

    List<Mode> run(int count) {
      SplittableRandom random = new SplittableRandom(1);
      List<Mode> modes = new ArrayList<>();
      double latest = 0;
      while (modes.size() < count && found.size() < mass.rowCount() - gradients.columnCount()) {
        Mode mode =
            next(
                latest + settings.offset() * unit,
                cleaned(random.doubles(mass.rowCount(), -1, 1).toArray()));
        found.add(mode.vector());
        if (mode.value() > zero) {
          modes.add(mode);
          latest = mode.value();
        }
      }
      return modes.stream().sorted(Comparator.comparingDouble(Mode::value)).toList();
    }

    private Mode next(double shift, double[] start) {
      SparseFactors fixed = shifted(shift);
      boolean isRayleigh = false;
      double[] vector = start;
      double quotient = shift;
      for (int step = 1; step <= settings.maxIterations(); step++) {
        vector =
            cleaned((isRayleigh ? shifted(NUDGE * quotient) : fixed).solve(mass.apply(vector)));
        double before = quotient;
        quotient = Dense.dot(vector, stiffness.apply(vector));
        if (residual(vector, quotient) <= settings.tolerance() * Math.max(quotient, unit)) {
          return new Mode(quotient, vector);
        }
        boolean isNear =
            residual(vector, shift) <= settings.window() * unit
                || (step >= FEWEST_INVERSE_STEPS
                    && Math.abs(quotient - before) < settings.settled() * quotient);
        isRayleigh |=
            settings.method() == Method.RAYLEIGH || (settings.method() == Method.HYBRID && isNear);
      }
      throw new ComputationException(
          "mode "
              + (found.size() + 1)
              + " does not converge within max_iterations; try the eigensolver 'lanczos'");
    }

    private SparseFactors shifted(double shift) {
      return new SparseFactors(stiffness.plus(-shift, mass), /* isSymmetric= */ true);
    }

    /** The projector (4.48), then the deflation. */
    private double[] cleaned(double[] vector) {
      double[] solenoidal =
          Dense.plus(vector, -1, gradients.apply(inverseLaplacian.solve(divergence.apply(vector))));
      String failure =
          "the shift has met a mode that is found already; raise scheme.eigensolver.offset";
      return found.remainder(solenoidal).orElseThrow(() -> new ComputationException(failure));
    }

    /**
     * In the norm of the inverse mass matrix, without what the errors of the modes found account
     * for.
     */
    private double residual(double[] vector, double value) {
      return found.norm(
          found.outside(Dense.plus(inverseMass.solve(stiffness.apply(vector)), -value, vector)));
    }
  }
}
