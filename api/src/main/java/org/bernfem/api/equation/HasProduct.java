package org.bernfem.api.equation;

import java.util.List;
import org.bernfem.api.formula.Vec;

/**
 * A law with a term that is no divergence: du/dt + div f(u) + B(u)·∇u = 0. Across a jump it is
 * integrated along the straight path between the two states. The wave speed must count B too.
 */
public interface HasProduct {
  /**
   * B(u)·∇u, one component for each variable. It must be linear in the gradients.
   *
   * @param gradients one for each variable
   */
  Vec product(State state, List<Vec> gradients);
}
