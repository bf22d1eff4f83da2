package org.bernfem.reproduce.solutions;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.time.Trajectory;
import org.bernfem.core.Run;
import org.bernfem.integrators.internal.RungeKuttaTrajectory;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.plain.Velocity;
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
    Trajectory trajectory = new RungeKuttaTrajectory(new RungeKuttaTrajectory.Settings(STEPS));
    UnaryOperator<double[]> foot =
        end -> trajectory.departure((position, time) -> velocity.at(position), end, 0, run.time());
    return Map.of(
        "traced_l1_error",
        Sample.integral(
            Sample.allOf(run.mesh(), run.field(), 2),
            sample -> Math.abs(sample.value() - initial.at(foot.apply(sample.position()))[0])));
  }
}
