package org.bernfem.testkit;

import java.util.Arrays;
import java.util.List;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.testkit.internal.Ode;

/**
 * An equation that 1 / (2 - sin t) solves, as an integrator's constructor sees it and as its stages
 * do.
 */
record OdeProblem(String text, WeakForm equation, Ode ode) {
  /** Of first order in time, then of second order. */
  static List<OdeProblem> samples() {
    return List.of(
        new OdeProblem(
            "u' = u² cos t", new Growth(), (time, u) -> new double[] {growth(time, u[0])}),
        new OdeProblem(
            "u'' = 2u³ cos² t - u² sin t",
            new Swing(),
            (time, u) -> new double[] {u[1], acceleration(time, u[0])}));
  }

  private static double growth(double time, double u) {
    return u * u * Math.cos(time);
  }

  private static double acceleration(double time, double u) {
    return 2 * u * Math.cos(time) * growth(time, u) - u * u * Math.sin(time);
  }

  /** The exact state. */
  double[] at(double time) {
    double u = 1 / (2 - Math.sin(time));
    return Arrays.copyOf(new double[] {u, growth(time, u)}, equation.variables().size());
  }

  private record Growth() implements WeakForm {
    @Override
    public List<String> variables() {
      return List.of("u");
    }

    @Override
    public List<Term> terms(State state, List<Vec> gradients) {
      Expr growth = state.get(0).squared().times(state.place().time().cos());
      return List.of(new Term(growth.negated(), Vec.zero(gradients.get(0).size())));
    }
  }

  private record Swing() implements WeakForm, HasInertia {
    @Override
    public List<String> variables() {
      return List.of("u", "u_t");
    }

    @Override
    public List<Term> terms(State state, List<Vec> gradients) {
      Expr u = state.get(0);
      Expr time = state.place().time();
      Expr value = u.squared().times(time.sin().minus(u.times(2).times(time.cos().squared())));
      return List.of(new Term(value, Vec.zero(gradients.get(0).size())));
    }
  }
}
