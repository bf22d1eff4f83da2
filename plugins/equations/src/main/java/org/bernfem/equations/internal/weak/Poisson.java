package org.bernfem.equations.internal.weak;

import java.util.List;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/** -Δu = f. */
public record Poisson(Poisson.Settings settings) implements WeakForm {
  record Settings(@Setting(help = "The f of -Δu = f.", byDefault = "0") Expr source) {}

  @Override
  public List<String> variables() {
    return List.of("u");
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    return List.of(new Term(state.place().evaluate(settings.source()).negated(), gradients.get(0)));
  }
}
