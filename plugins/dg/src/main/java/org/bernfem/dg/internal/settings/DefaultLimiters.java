package org.bernfem.dg.internal.settings;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSmoothSolutions;
import org.bernfem.api.plugin.Setting;
import org.bernfem.dg.internal.rate.LawTerms;

/** The chain for a case that names none. */
public record DefaultLimiters(ConservationLaw law, Setting.Siblings siblings)
    implements Setting.Default {
  @Override
  public String value() {
    if (law.ability(HasSmoothSolutions.class).isPresent()) {
      return "[]";
    }
    // Hard bounds keep the range by themselves. They clip a smooth peak, and those jumps must pass.
    if (siblings.keys().contains("bounds")) {
      return "[{type = 'bounded-blend', indicator = {type = 'jumps', sensitivity = 0.4}}, 'positivity']";
    }
    return law.variables().size() == 1 || LawTerms.fallsDry(law)
        ? "['bounded-blend', 'positivity']"
        : "['blend', 'positivity']";
  }
}
