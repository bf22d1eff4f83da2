package org.bernfem.reproduce.measure;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.core.Run;
import org.bernfem.toolkit.internal.continuous.CellSystem;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;
import org.bernfem.toolkit.internal.linear.Spectrum;
import org.bernfem.toolkit.internal.space.BatchLayout;

/** Costs and spectra of a steady linear case's system. */
final class SystemFacts {
  private static final int ARNOLDI_STEPS = 120;
  private static final long TIMING_NANOS = 1_500_000_000;

  private SystemFacts() {}

  /** The extreme eigenvalues of the preconditioned matrix, {@code lowest} and {@code highest}. */
  static Map<String, Double> ofPreconditionedSpectrum(Trial trial) {
    return SystemProbe.inspect(
        trial,
        (run, system, preconditioner) -> {
          LinearOperator inverse = preconditioner.prepare(system);
          double highest = shiftedRadius(system, inverse, 0);
          return Map.of(
              "highest", highest, "lowest", highest - shiftedRadius(system, inverse, highest));
        });
  }

  private static double shiftedRadius(CellSystem system, LinearOperator inverse, double shift) {
    double[] noise = system.space().noise(system.width());
    system.clearFixed(noise);
    IdentityHashMap<double[], double[]> images = new IdentityHashMap<>();
    return Spectrum.radius(
        (input, output) -> {
          inverse.apply(images.computeIfAbsent(input, vector -> image(system, vector)), output);
          Dense.addTo(output, -shift, input);
        },
        (first, second) ->
            system.dot(
                first, images.containsKey(second) ? images.get(second) : image(system, second)),
        image(inverse, noise),
        Math.min(ARNOLDI_STEPS, system.size() - system.fixedEntries().length));
  }

  /** The {@code condition} number of the assembled matrix, which is symmetric. */
  static Map<String, Double> ofCondition(Trial trial) {
    return SystemProbe.inspect(
        trial,
        (run, system, preconditioner) -> {
          List<Eigenpair> pairs = Eigenpair.allOf(LinearMap.of(system.assemble().matrix()).dense());
          return Map.of("condition", pairs.get(pairs.size() - 1).value() / pairs.get(0).value());
        });
  }

  /**
   * The arithmetic that the kernels count for a cell, in a {@code product} and a {@code
   * preconditioning}.
   */
  static Map<String, Double> ofOperations(Trial trial) {
    return SystemProbe.inspect(
        trial,
        (run, system, preconditioner) ->
            Map.of(
                "product",
                operations(run, system, system),
                "preconditioning",
                operations(run, system, preconditioner.prepare(system))));
  }

  private static double operations(Run run, CellSystem system, LinearOperator operator) {
    long before = run.work().operations();
    image(operator, system.space().noise(system.width()));
    BatchLayout layout = system.space().layout();
    return (double) (run.work().operations() - before) / layout.batchCount() / layout.lanes();
  }

  /**
   * The seconds of a {@code matrix_free} product, of the {@code assembly}, and of a {@code sparse}
   * product.
   */
  static Map<String, Double> ofTimes(Trial trial) {
    return SystemProbe.inspect(
        trial,
        (run, system, preconditioner) -> {
          double[] vector = system.space().noise(system.width());
          Assembly assembly = system.assemble();
          double[] byRow = assembly.collect(vector);
          return Map.of(
              "matrix_free", seconds(() -> image(system, vector)),
              "assembly", seconds(system::assemble),
              "sparse", seconds(() -> assembly.matrix().apply(byRow)));
        });
  }

  /** The least time of many calls. */
  static double seconds(Supplier<?> work) {
    long end = System.nanoTime() + TIMING_NANOS;
    long best = Long.MAX_VALUE;
    do {
      long start = System.nanoTime();
      Objects.requireNonNull(work.get());
      best = Math.min(best, System.nanoTime() - start);
    } while (System.nanoTime() < end);
    return best * 1e-9;
  }

  private static double[] image(LinearOperator operator, double[] vector) {
    double[] image = new double[vector.length];
    operator.apply(vector, image);
    return image;
  }
}
