package org.bernfem.api.form;

import java.util.List;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * An equation given by what multiplies a test function v and its gradient: for each unknown u,
 *
 * <pre>∫ (du/dt + value) v + gradient·∇v dx = ∮ inflow v ds.</pre>
 *
 * A steady case drops du/dt. The terms may be nonlinear; their derivatives are found exactly.
 */
public interface WeakForm extends Equation {
  /**
   * The terms at a point, one for each unknown.
   *
   * @param gradients one for each unknown
   */
  List<Term> terms(State state, List<Vec> gradients);

  /** The variables that have terms of their own: all but the rates of {@link HasInertia}. */
  default List<String> unknowns() {
    int count = variables().size();
    return variables().subList(0, ability(HasInertia.class).isPresent() ? count / 2 : count);
  }

  /** What multiplies one test function, and what its gradient. */
  record Term(Expr value, Vec gradient) {}
}
