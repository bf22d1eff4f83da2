package org.bernfem.equations.internal.weak;

import java.util.List;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Vec;

/** d²u/dt² = Δu - sin u. */
public record SineGordon() implements WeakForm, HasInertia {
  @Override
  public List<String> variables() {
    return List.of("u", "u_t");
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    return List.of(new Term(state.get(0).sin(), gradients.get(0)));
  }
}
