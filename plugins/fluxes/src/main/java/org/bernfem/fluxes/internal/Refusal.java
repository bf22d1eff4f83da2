package org.bernfem.fluxes.internal;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasContactWave;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.HasSignedSpeeds;

/** The error for a flux whose equation lacks an ability. */
final class Refusal {
  private Refusal() {}

  /** Says what the flux needs and which fluxes fit the equation. */
  static InputException of(String flux, String need, ConservationLaw law) {
    List<String> fitting = new ArrayList<>(List.of("lax-friedrichs"));
    law.ability(HasSignedSpeeds.class).ifPresent(has -> fitting.add("hll"));
    law.ability(HasContactWave.class).ifPresent(has -> fitting.add("hllc"));
    if (law.ability(HasRoeMatrix.class).isPresent() || law.variables().size() == 1) {
      fitting.add("upwind");
    }
    fitting.add("mean");
    return new InputException(
        "the flux '%s' needs an equation with %s; these fluxes fit this one: %s"
            .formatted(flux, need, String.join(", ", fitting)));
  }
}
