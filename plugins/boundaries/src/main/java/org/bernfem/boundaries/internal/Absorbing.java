package org.bernfem.boundaries.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/**
 * Lets waves leave, to first order in their angle, and a given one enter: (2.4) of Benatia et al.
 */
public final class Absorbing implements WeakCondition {
  record Settings(
      @Setting(help = "The wave that enters, as a formula for each variable; without it, zero.")
          GivenFormulas values) {}

  private final WeakForm equation;
  private final HasComplexAmplitudes waves;
  private final Vec incident;

  Absorbing(Settings settings, WeakForm equation, HasComplexAmplitudes waves) {
    this.equation = equation;
    this.waves = waves;
    List<Optional<Formula>> given = FaceFormulas.named(equation, settings.values());
    incident =
        Vec.of(
            given.size(),
            k -> given.get(k).map(own -> own.expression(List.of())).orElse(Expr.ZERO));
  }

  @Override
  public Vec inflow(State state, Vec normal) {
    Place place = state.place();
    Function<Expr, Vec> gradient =
        own -> Vec.of(normal.size(), axis -> own.derivative(Place.SYMBOLS.get(axis)));
    List<Vec> gradients =
        incident.components().stream().map(gradient).map(place::evaluate).toList();
    Vec values = place.evaluate(incident);
    List<WeakForm.Term> terms = equation.terms(state.with(values), gradients);
    return waves
        .leaving(state.with(state.values().minus(values)), normal)
        .plus(Vec.of(terms.size(), k -> terms.get(k).gradient().dot(normal)));
  }
}
