package org.bernfem.reproduce.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.core.Run;
import org.bernfem.toolkit.internal.continuous.CellSystem;

/** A solver that solves nothing, but shows a case's first linear system to a measurement. */
final class SystemProbe implements Plugin {
  /** The container builds the solver, so the measurement waits for it here. */
  private static final ThreadLocal<BiConsumer<CellSystem, Preconditioner>> WAITING =
      new ThreadLocal<>();

  /** What is measured. */
  interface Inspection {
    Map<String, Double> of(Run run, CellSystem system, Preconditioner preconditioner);
  }

  /**
   * Inspects the system of a steady linear case, with the preconditioner in {@code scheme.solver}.
   */
  static Map<String, Double> inspect(Trial trial, Inspection inspection) {
    Map<String, Double> quantities = new HashMap<>();
    try (Run run =
        trial.simulation().plugin(new SystemProbe()).set("scheme.solver.type=probe").open()) {
      WAITING.set(
          (system, preconditioner) ->
              quantities.putAll(inspection.of(run, system, preconditioner)));
      run.step();
    } finally {
      WAITING.remove();
    }
    return quantities;
  }

  @Override
  public void register(Registry registry) {
    registry.add("probe", Solver.class, "Shows the system to a measurement");
  }

  record Settings(@Setting(help = "The preconditioner to show.") Preconditioner preconditioner) {}

  record Solver(Settings settings) implements LinearSolver {
    @Override
    public Inverse prepare(LinearSystem system) {
      Objects.requireNonNull(WAITING.get()).accept((CellSystem) system, settings.preconditioner());
      return (rightSide, solution) -> new Convergence(List.of(0.0), Optional.empty());
    }
  }
}
