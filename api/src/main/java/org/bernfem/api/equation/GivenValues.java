package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** Formulas of place that a user gave by variable name, as in {@code [initial]}. */
public interface GivenValues {
  boolean has(String name);

  /** The formula for a name; if it is missing, an error that tells the user so. */
  Expr get(String name);

  /**
   * The equation's own variables from these values. Unknown, missing and surplus names are errors
   * that name their place in the case file.
   */
  Vec toVariables(Equation equation);
}
