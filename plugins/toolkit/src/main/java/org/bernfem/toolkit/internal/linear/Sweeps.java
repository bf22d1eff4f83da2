package org.bernfem.toolkit.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bernfem.api.solver.Convergence;

/**
 * A fixed-point iteration, which ends when a sweep changes next to nothing.
 *
 * @param failure what to tell the user if the sweeps do not get there
 */
public record Sweeps(double tolerance, long most, String failure) {
  /** Repeats a sweep, which returns its {@link #relative} change. */
  public Convergence run(DoubleSupplier sweep) {
    List<Double> changes = new ArrayList<>();
    double change;
    do {
      change = sweep.getAsDouble();
      changes.add(change);
    } while (change > tolerance && changes.size() < most);
    return new Convergence(changes, change <= tolerance ? Optional.empty() : Optional.of(failure));
  }

  /** A change over the size of the iterate; zero if both are. */
  public static double relative(double change, double size) {
    return change == 0 ? 0 : change / size;
  }
}
