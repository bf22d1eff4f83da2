package org.bernfem.reproduce.systems;

import java.util.Map;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Stopwatch;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.toolkit.internal.linear.Dense;

/** The work and the time of products with a steady linear case's system. */
final class Costs {
  private Costs() {}

  /**
   * The arithmetic that the kernels count for a cell, in a {@code product} and a {@code
   * preconditioning}.
   */
  static Map<String, Double> ofOperations(Run run, CellSystem system, Preconditioner inverse) {
    return Map.of(
        "product",
        operations(run, system, system),
        "preconditioning",
        operations(run, system, inverse.prepare(system)));
  }

  private static double operations(Run run, CellSystem system, LinearOperator operator) {
    long before = run.work().operations();
    Dense.image(operator, system.space().noise(system.width()));
    BatchLayout layout = system.space().layout();
    return (double) (run.work().operations() - before) / layout.batchCount() / layout.lanes();
  }

  /**
   * The seconds of a {@code matrix_free} product, of the {@code assembly}, and of a {@code sparse}
   * product.
   */
  static Map<String, Double> ofTimes(Run run, CellSystem system, Preconditioner unused) {
    double[] vector = system.space().noise(system.width());
    Assembly assembly = system.assemble();
    double[] byRow = assembly.collect(vector);
    return Map.of(
        "matrix_free", Stopwatch.seconds(() -> Dense.image(system, vector)),
        "assembly", Stopwatch.seconds(system::assemble),
        "sparse", Stopwatch.seconds(() -> assembly.matrix().apply(byRow)));
  }
}
