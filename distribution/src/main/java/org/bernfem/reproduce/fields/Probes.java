package org.bernfem.reproduce.fields;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;
import org.bernfem.core.internal.setup.Problem;
import org.bernfem.reproduce.measure.Trial;
import org.bernfem.toolkit.internal.continuous.PartSystem;

/** Solvers named "probe", which hand a case's problem to a measurement on the same thread. */
final class Probes implements Plugin {
  private static final ThreadLocal<LinearSolver> LINEAR = new ThreadLocal<>();
  private static final ThreadLocal<Inspection> MODAL = new ThreadLocal<>();

  /** What is measured of an eigenproblem, with the case's own solver at hand. */
  interface Inspection {
    void of(Eigensolver.Problem problem, Eigensolver solver);
  }

  /** Does some work, during which the probe solves as the given solver does. */
  static <T> T solving(LinearSolver solver, Supplier<T> work) {
    LINEAR.set(solver);
    try {
      return work.get();
    } finally {
      LINEAR.remove();
    }
  }

  /** Shows the system of a case with a source, and solves nothing. */
  static void inspectSystem(Trial trial, Consumer<PartSystem> inspection) {
    try (Run run = trial.simulation().plugin(new Probes()).set("scheme.solver=probe").open()) {
      solving(
          system -> {
            inspection.accept((PartSystem) system);
            return (rightSide, solution) -> new Convergence(List.of(0.0), Optional.empty());
          },
          run::step);
    }
  }

  /** Runs a case whose eigensolver is the probe. */
  static Summary inspectModes(Trial trial, Inspection inspection) {
    MODAL.set(inspection);
    try {
      return trial.simulation().plugin(new Probes()).set("scheme.eigensolver.type=probe").run();
    } finally {
      MODAL.remove();
    }
  }

  @Override
  public void register(Registry registry) {
    registry.add("probe", Linear.class, "Shows the system to a measurement");
    registry.add("probe", Modal.class, "Shows the eigenproblem to a measurement");
  }

  record Linear() implements LinearSolver {
    @Override
    public Inverse prepare(LinearSystem system) {
      return Objects.requireNonNull(LINEAR.get()).prepare(system);
    }
  }

  record Settings(@Setting(help = "The solver behind the probe.") Eigensolver solver) {}

  record Modal(Settings settings) implements Eigensolver {
    @Override
    public List<Mode> solve(Problem problem, int count) {
      Objects.requireNonNull(MODAL.get()).of(problem, settings.solver());
      return settings.solver().solve(problem, count);
    }
  }
}
