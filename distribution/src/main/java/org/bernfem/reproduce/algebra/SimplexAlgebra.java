package org.bernfem.reproduce.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.MassSolvers;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.SimplexMass;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;

/**
 * The algorithms of Kirby, "Efficient discontinuous Galerkin finite element methods via Bernstein
 * polynomials", on the unit simplex, for the parameters {@code dimension} and {@code degree}.
 */
final class SimplexAlgebra {
  private static final int VECTORS = 5;
  private static final double CG_TOLERANCE = 1e-12;
  private static final int MOST_CG_STEPS = 10_000;

  private SimplexAlgebra() {}

  /** Each solver's worst relative error, over random solutions with entries in [-1, 1]. */
  static Map<String, Double> ofMassSolves(Trial trial) {
    SimplexBasis basis = trial.basis();
    Map<String, UnaryOperator<double[]>> solvers =
        Map.of(
            "cholesky", MassSolvers.cholesky(basis),
            "elimination", MassSolvers.blockElimination(basis),
            "factorization", MassSolvers.blockFactorization(basis),
            "over_cholesky", MassSolvers.blocksOverCholesky(basis),
            "cg", MassSolvers.conjugateGradients(basis, CG_TOLERANCE, MOST_CG_STEPS),
            "short_cg", MassSolvers.conjugateGradients(basis, 0, basis.degree() + 1));
    double[][] mass = SimplexMass.matrix(basis, basis);
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Double> errors = new HashMap<>();
    for (int vector = 0; vector < VECTORS; vector++) {
      double[] solution = random.doubles(basis.size(), -1, 1).toArray();
      solvers.forEach(
          (name, solver) -> {
            double[] error = Dense.plus(solver.apply(Dense.apply(mass, solution)), -1, solution);
            errors.merge(name, Dense.norm(error) / Dense.norm(solution), Math::max);
          });
    }
    return errors;
  }

  /**
   * The mass matrix's numerical {@code eigenvalue_K}, descending; their {@code condition}; and
   * their greatest relative {@code deviation} from the closed form.
   */
  static Map<String, Double> ofSpectrum(Trial trial) {
    SimplexBasis basis = trial.basis();
    List<Eigenpair> ascending = Eigenpair.allOf(SimplexMass.matrix(basis, basis));
    Map<String, Double> quantities = new HashMap<>();
    int rank = 0;
    for (int order = 0; order <= basis.degree(); order++) {
      for (int copy = 0; copy < SimplexMass.multiplicity(basis, order); copy++) {
        double value = ascending.get(basis.size() - 1 - rank).value();
        quantities.put("eigenvalue_" + rank++, value);
        quantities.merge(
            "deviation", Math.abs(value / SimplexMass.eigenvalue(basis, order) - 1), Math::max);
      }
    }
    quantities.put("condition", ascending.get(basis.size() - 1).value() / ascending.get(0).value());
    return quantities;
  }

  /**
   * The multiply-adds in the linear maps of a DG right-hand side, for one variable of one cell:
   * {@code operations}. Pointwise fluxes, which grow more slowly, are left out.
   */
  static Map<String, Double> ofOperationCount(Trial trial) {
    SimplexBasis basis = trial.basis();
    int degree = basis.degree();
    StroudRule volume = new StroudRule(basis.dimension(), degree + 1);
    StroudRule face = new StroudRule(basis.dimension() - 1, degree + 1);
    long onFace =
        2 * face.evaluation(degree).operationCount() + face.moments(degree).operationCount();
    long inside =
        volume.evaluation(degree).operationCount()
            + volume.gradientMoments(degree).operationCount()
            + SimplexMass.inverse(basis).operationCount();
    return Map.of("operations", (double) (inside + (basis.dimension() + 1) * onFace));
  }
}
