package org.bernfem.integrators.internal;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;

/**
 * The step (7) of Ainsworth, Jiang and Sánchez: Crank-Nicolson for the gradient and boundary terms,
 * implicit Euler for the decay, and explicit Euler for the rest of the reaction.
 */
public final class Imex implements WeakFormIntegrator {
  Imex(Equation equation) {
    if (equation.ability(HasInertia.class).isPresent()) {
      throw new InputException(
          "'imex' is for equations of first order in time; take nystrom or dirk");
    }
  }

  @Override
  public int order() {
    return 1;
  }

  @Override
  public boolean splitsSteps() {
    return true;
  }

  @Override
  public void advance(WeakFormStages stages, double time, double stepSize) {
    stages.splitStep(time, START, stepSize, 0.5, RESULT);
  }
}
