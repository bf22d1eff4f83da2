package org.bernfem.solvers;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.bernfem.api.ComputationException;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.solvers.internal.direct.CondensedSolver;
import org.bernfem.solvers.internal.krylov.CgSolver;
import org.bernfem.solvers.internal.krylov.Gmres;
import org.bernfem.solvers.internal.krylov.KrylovSettings;
import org.bernfem.space.internal.continuous.CellSystem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Picks a Krylov method by the matrix's symmetry, and turns to the direct solver if that fails. */
final class AutomaticSolver implements LinearSolver {
  private static final Logger LOG = LoggerFactory.getLogger(AutomaticSolver.class);

  /** Multigrid needs far fewer iterations on the problems that it suits. */
  private static final int PATIENCE = 300;

  private static final int RESTART = 50;
  private static final int ITERATIONS_OF_A_LARGE_SYSTEM = 5000;

  /** By dimension, the most unknowns whose factors take minutes rather than hours. */
  private static final List<Integer> LARGEST_DIRECT =
      List.of(0, Integer.MAX_VALUE, 1_000_000, 100_000);

  record Settings(
      @Setting(help = "The preconditioner.") Preconditioner preconditioner,
      @Setting(
              help = KrylovSettings.TOLERANCE_HELP,
              byDefault = KrylovSettings.TOLERANCE,
              above = 0,
              atMost = 1)
          double tolerance,
      @Setting(
              help =
                  "The most iterations of one solve. If it is given, the direct solver never takes over.",
              atLeast = 1)
          Optional<Integer> maxIterations) {}

  private final Settings settings;
  private final Ranks ranks;
  private final LinearSolver direct =
      new CondensedSolver(new CondensedSolver.Settings(Optional.empty()));

  /** The systems on which the iteration has failed, at this linearisation or an earlier one. */
  private final Set<LinearSystem> hard = Collections.newSetFromMap(new WeakHashMap<>());

  AutomaticSolver(Settings settings, Ranks ranks) {
    this.settings = settings;
    this.ranks = ranks;
  }

  @Override
  public Inverse prepare(LinearSystem system) {
    if (settings.maxIterations().isPresent() || isTooLargeToFactor(system)) {
      return iterative(system, settings.maxIterations().orElse(ITERATIONS_OF_A_LARGE_SYSTEM));
    }
    Supplier<Inverse> first = Suppliers.memoize(() -> iterative(system, PATIENCE));
    Supplier<Inverse> second = Suppliers.memoize(() -> direct.prepare(system));
    return (rightSide, solution) ->
        attempt(system, first, rightSide, solution)
            .orElseGet(() -> second.get().solve(rightSide, solution));
  }

  /** The iteration's success. After a failure, the solution is still the guess. */
  private Optional<Convergence> attempt(
      LinearSystem system, Supplier<Inverse> iteration, double[] rightSide, double[] solution) {
    if (hard.contains(system)) {
      return Optional.empty();
    }
    String failure;
    try {
      double[] trial = solution.clone();
      Convergence convergence = iteration.get().solve(rightSide, trial);
      if (convergence.failure().isEmpty()) {
        System.arraycopy(trial, 0, solution, 0, trial.length);
        return Optional.of(convergence);
      }
      failure = "after " + convergence.iterations() + " iterations, " + convergence.failure().get();
    } catch (ComputationException breakdown) {
      failure = String.valueOf(breakdown.getMessage());
    }
    if (ranks.rank() == 0) {
      LOG.warn(
          "The direct solver takes over, which scheme.solver = \"condensed\" does at once ({})",
          failure);
    }
    hard.add(system);
    return Optional.empty();
  }

  private static boolean isTooLargeToFactor(LinearSystem system) {
    return system instanceof CellSystem cells
        && cells.space().globalSize() * cells.width()
            > LARGEST_DIRECT.get(cells.space().mesh().dimension());
  }

  private Inverse iterative(LinearSystem system, int maxIterations) {
    KrylovSettings krylov =
        new KrylovSettings(settings.preconditioner(), settings.tolerance(), maxIterations);
    LinearSolver method =
        system.isSymmetric() ? new CgSolver(krylov) : new Gmres(krylov, new Gmres.Restart(RESTART));
    return method.prepare(system);
  }
}
