package org.bernfem.equations.internal.weak;

import java.util.List;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasDecay;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Lengths;

/** du/dt = a + u²v - (b + 1) u + DΔu, and dv/dt = b u - u²v + DΔv. */
public record Brusselator(Brusselator.Settings settings) implements WeakForm, HasDecay {
  record Settings(
      @Setting(help = "The rate at which u is fed in.", byDefault = "1") double a,
      @Setting(help = "The rate at which u turns into v.", byDefault = "3.4") double b,
      @Setting(
              help = "D: one number, or one for u and one for v.",
              byDefault = "0.002",
              atLeast = 0)
          List<Double> diffusion) {
    Settings {
      if (diffusion.size() != 1) {
        Lengths.requireOneEach("diffusion", diffusion.size(), "variable", List.of("u", "v"));
      }
    }
  }

  @Override
  public List<String> variables() {
    return List.of("u", "v");
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    Expr u = state.get(0);
    Expr autocatalysis = u.squared().times(state.get(1));
    List<Double> diffusion = settings.diffusion();
    Expr ofU = u.times(settings.b() + 1).minus(autocatalysis).minus(settings.a());
    Expr ofV = autocatalysis.minus(u.times(settings.b()));
    return List.of(
        new Term(ofU, gradients.get(0).times(diffusion.get(0))),
        new Term(ofV, gradients.get(1).times(diffusion.get(diffusion.size() - 1))));
  }

  @Override
  public Vec decayRates(Place place) {
    return Vec.constant(settings.b() + 1, 0);
  }
}
