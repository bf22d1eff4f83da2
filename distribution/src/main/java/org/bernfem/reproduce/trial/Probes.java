package org.bernfem.reproduce.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.core.internal.setup.Problem;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.space.internal.continuous.PartSystem;

/**
 * Solvers named "probe", which hand a case's problem to a measurement. The container builds them by
 * name, so they find that measurement through the thread.
 */
public final class Probes implements Plugin {
  private static final ThreadLocal<Solver> LINEAR = new ThreadLocal<>();
  private static final ThreadLocal<BiConsumer<Eigensolver.Problem, Eigensolver>> MODAL =
      new ThreadLocal<>();

  private interface Solver {
    LinearSolver.Inverse prepare(LinearSystem system, Preconditioner preconditioner);
  }

  /** What is measured of a weak form's system. */
  public interface Inspection {
    Map<String, Double> of(Run run, CellSystem system, Preconditioner preconditioner);
  }

  /** Opens a trial's case with a change that names a probe. */
  public static Run open(Trial trial, String change, Plugin... further) {
    Simulation simulation = trial.simulation().plugin(new Probes());
    Stream.of(further).forEach(simulation::plugin);
    return simulation.set(change).open();
  }

  /** Runs to the end, with the probe solving as the given solver does. */
  public static void solve(Run run, LinearSolver solver) {
    during(LINEAR, (system, preconditioner) -> solver.prepare(system), run::run);
  }

  /**
   * Inspects the system of a steady weak form, with the preconditioner in {@code scheme.solver}.
   */
  public static Map<String, Double> inspectCells(Trial trial, Inspection inspection) {
    Map<String, Double> quantities = new HashMap<>();
    try (Run run = open(trial, "scheme.solver.type=probe")) {
      show(
          run,
          (system, preconditioner) ->
              quantities.putAll(inspection.of(run, (CellSystem) system, preconditioner)));
    }
    return quantities;
  }

  /** Inspects the system of a vector form with a source. */
  public static void inspectParts(Trial trial, Consumer<PartSystem> inspection) {
    try (Run run = open(trial, "scheme.solver=probe")) {
      show(run, (system, preconditioner) -> inspection.accept((PartSystem) system));
    }
  }

  /** Inspects an eigenproblem, with the case's own solver at hand, and then solves it. */
  public static Summary inspectModes(
      Trial trial, BiConsumer<Eigensolver.Problem, Eigensolver> inspection) {
    try (Run run = open(trial, "scheme.eigensolver.type=probe")) {
      return during(MODAL, inspection, run::run);
    }
  }

  /** Takes a step that solves nothing. */
  private static void show(Run run, BiConsumer<LinearSystem, Preconditioner> viewer) {
    Solver showing =
        (system, preconditioner) -> {
          viewer.accept(system, preconditioner);
          return (rightSide, solution) -> new Convergence(List.of(0.0), Optional.empty());
        };
    during(LINEAR, showing, run::step);
  }

  private static <V, R> R during(ThreadLocal<V> slot, V value, Supplier<R> work) {
    slot.set(value);
    try {
      return work.get();
    } finally {
      slot.remove();
    }
  }

  @Override
  public void register(Registry registry) {
    registry.add("probe", Linear.class, "Shows the system to a measurement");
    registry.add("probe", Modal.class, "Shows the eigenproblem to a measurement");
  }

  record Linear(Linear.Settings settings) implements LinearSolver {
    record Settings(@Setting(help = "The preconditioner to show.") Preconditioner preconditioner) {}

    @Override
    public Inverse prepare(LinearSystem system) {
      return Objects.requireNonNull(LINEAR.get()).prepare(system, settings.preconditioner());
    }
  }

  record Modal(Modal.Settings settings) implements Eigensolver {
    record Settings(@Setting(help = "The solver behind the probe.") Eigensolver solver) {}

    @Override
    public List<Mode> solve(Problem problem, int count) {
      Objects.requireNonNull(MODAL.get()).accept(problem, settings.solver());
      return settings.solver().solve(problem, count);
    }
  }
}
