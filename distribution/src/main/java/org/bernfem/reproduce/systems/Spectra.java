package org.bernfem.reproduce.systems;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.core.Run;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;
import org.bernfem.toolkit.internal.linear.Spectrum;

/** The spectra of a steady linear case's system. */
final class Spectra {
  private static final int ARNOLDI_STEPS = 120;

  private Spectra() {}

  /** The extreme eigenvalues of the preconditioned matrix, {@code lowest} and {@code highest}. */
  static Map<String, Double> ofPreconditioned(Run run, CellSystem system, Preconditioner method) {
    LinearOperator inverse = method.prepare(system);
    double highest = shiftedRadius(system, inverse, 0);
    return Map.of("highest", highest, "lowest", highest - shiftedRadius(system, inverse, highest));
  }

  private static double shiftedRadius(CellSystem system, LinearOperator inverse, double shift) {
    double[] noise = system.space().noise(system.width());
    system.clearFixed(noise);
    IdentityHashMap<double[], double[]> images = new IdentityHashMap<>();
    return Spectrum.radius(
        (input, output) -> {
          inverse.apply(
              images.computeIfAbsent(input, vector -> Dense.image(system, vector)), output);
          Dense.addTo(output, -shift, input);
        },
        (first, second) ->
            system.dot(
                first,
                images.containsKey(second) ? images.get(second) : Dense.image(system, second)),
        Dense.image(inverse, noise),
        Math.min(ARNOLDI_STEPS, system.size() - system.fixedEntries().length));
  }

  /** The {@code condition} number of the assembled matrix, which is symmetric. */
  static Map<String, Double> ofCondition(Run run, CellSystem system, Preconditioner unused) {
    List<Eigenpair> pairs = Eigenpair.allOf(LinearMap.of(system.assemble().matrix()).dense());
    return Map.of("condition", pairs.get(pairs.size() - 1).value() / pairs.get(0).value());
  }
}
