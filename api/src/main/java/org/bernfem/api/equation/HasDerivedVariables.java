package org.bernfem.api.equation;

import java.util.List;
import org.bernfem.api.formula.Vec;

/** An equation that reports, and accepts data in, further variables. */
public interface HasDerivedVariables {
  /** The derived variables, whose names differ from the equation's own. */
  List<Quantity> derived(State state);

  /**
   * The equation's own variables from a complete set of given ones, as formulas of place. Values
   * that it does not ask for are reported to the user as surplus.
   */
  Vec fromGiven(GivenValues given);
}
