package org.bernfem.reproduce.solutions;

import java.util.Arrays;
import java.util.Map;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.trial.Trial;

/**
 * The error of the mixed Poisson problem in section 4.3 of Kirby, "Low-complexity finite element
 * algorithms for the de Rham complex on simplices".
 */
final class MixedError {
  private MixedError() {}

  /** The L2 {@code error} of the scalar by the scheme's rule, which is finer than the summary's. */
  static Map<String, Double> measure(Trial trial, Run run) {
    Field field = run.field();
    int surplus = trial.integer("scheme.points") - field.element(0).degree();
    double square =
        Sample.integral(
            Sample.allOf(run.mesh(), field, surplus),
            at -> Math.pow(at.values()[run.mesh().dimension()] - exact(at.position()), 2));
    return Map.of("error", Math.sqrt(square));
  }

  private static double exact(double[] position) {
    return Arrays.stream(position)
        .reduce(3 / (Math.PI * Math.PI), (product, x) -> product * Math.sin(Math.PI * x));
  }
}
