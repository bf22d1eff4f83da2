package org.bernfem.reproduce.measure;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/**
 * Adds {@code traced_l1_error} for steady transport without inflow. The reference is the initial
 * value at the foot of each quadrature point's characteristic.
 */
final class Characteristics implements Measurement {
  /** Of the classical Runge-Kutta method; the twisting rotation's feet are then right to 1e-5. */
  private static final int STEPS = 100;

  @Override
  public Map<String, Double> measure(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Map<String, Double> quantities = RunResults.quantities(run.run());
      TomlTable resolved = Toml.parse(run.resolvedCase());
      Expr formula =
          Formula.parse(String.valueOf(resolved.get("initial.u")), "initial.u")
              .expression(List.of());
      List<String> axes = Place.SYMBOLS.subList(0, run.mesh().dimension());
      Evaluator initial = new Evaluator(axes, Vec.of(formula));
      Evaluator velocity = new Evaluator(axes, velocityOf(run));
      quantities.put(
          "traced_l1_error", error(run, point -> initial.at(foot(velocity, point, run.time()))[0]));
      return quantities;
    }
  }

  /** The flux of u = 1, as formulas of place. */
  static Vec velocityOf(Run run) {
    int dimension = run.mesh().dimension();
    ConservationLaw law = (ConservationLaw) run.equation();
    State one = new State(Vec.of(Expr.ONE), Place.symbolic(dimension));
    return Vec.of(dimension, axis -> law.flux(one, Vec.unit(dimension, axis)).get(0));
  }

  private static double error(Run run, ToDoubleFunction<double[]> reference) {
    Field field = run.field();
    double error = 0;
    for (int cell = 0; cell < run.mesh().cellCount(); cell++) {
      CellMap map = run.mesh().map(cell);
      Quadrature rule = field.element(cell).quadrature(field.element(cell).degree() + 2);
      double[] values = rule.evaluation().apply(field.coefficients(cell)[0]);
      for (int point = 0; point < rule.size(); point++) {
        double weight = rule.weight(point) * Jacobians.measure(map.jacobian(rule.point(point)));
        error +=
            weight
                * Math.abs(
                    values[point] - reference.applyAsDouble(map.position(rule.point(point))));
      }
    }
    return error;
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
