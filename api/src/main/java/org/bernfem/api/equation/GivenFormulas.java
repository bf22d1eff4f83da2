package org.bernfem.api.equation;

import java.util.Optional;
import org.bernfem.api.formula.Formula;

/** Formulas that a user gave by name, and that may use further symbols than those of place. */
public interface GivenFormulas {
  /** The formula for a name. Names that no plugin asks for are reported to the user as surplus. */
  Optional<Formula> formula(String name);
}
