package org.bernfem.api.equation;

import java.util.List;
import org.bernfem.api.formula.Vec;

/**
 * An equation that reports fields which depend on derivatives, such as a stress. Data cannot be
 * given in them.
 */
public interface HasGradientFields {
  /** Takes the gradient of each variable. */
  List<Quantity> gradientFields(State state, List<Vec> gradients);
}
