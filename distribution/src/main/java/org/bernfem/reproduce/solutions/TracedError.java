package org.bernfem.reproduce.solutions;

import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.plain.Velocity;
import org.bernfem.toolkit.internal.linear.Dense;
import org.tomlj.Toml;

/**
 * The {@code traced_l1_error} for steady transport without inflow. The reference is the initial
 * value at the foot of each quadrature point's characteristic.
 */
final class TracedError {
  /** Of the classical Runge-Kutta method; the twisting rotation's feet are then right to 1e-5. */
  private static final int STEPS = 100;

  private TracedError() {}

  static Map<String, Double> of(Run run) {
    String text = String.valueOf(Toml.parse(run.resolvedCase()).get("initial.u"));
    Evaluator initial =
        new Evaluator(
            Place.SYMBOLS.subList(0, run.mesh().dimension()),
            Vec.of(Formula.parse(text, "initial.u").expression(List.of())));
    Evaluator velocity = Velocity.of(run);
    return Map.of(
        "traced_l1_error",
        Sample.integral(
            Sample.allOf(run.mesh(), run.field(), 2),
            sample ->
                Math.abs(
                    sample.value()
                        - initial.at(foot(velocity, sample.position(), run.time()))[0])));
  }

  private static double[] foot(Evaluator velocity, double[] end, double duration) {
    double step = -duration / STEPS;
    double[] position = end;
    for (int taken = 0; taken < STEPS; taken++) {
      double[] first = velocity.at(position);
      double[] second = velocity.at(Dense.plus(position, step / 2, first));
      double[] third = velocity.at(Dense.plus(position, step / 2, second));
      double[] fourth = velocity.at(Dense.plus(position, step, third));
      double[] slopes = Dense.plus(Dense.plus(first, 1, fourth), 2, Dense.plus(second, 1, third));
      position = Dense.plus(position, step / 6, slopes);
    }
    return position;
  }
}
