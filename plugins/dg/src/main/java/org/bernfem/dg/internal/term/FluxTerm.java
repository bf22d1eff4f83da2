package org.bernfem.dg.internal.term;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;

/** The term div f, with a numerical flux on the faces. */
public record FluxTerm(ConservationLaw law, NumericalFlux numericalFlux) implements Term {
  @Override
  public Optional<Vec> volumeFlux(Loop points, State state, Vec direction) {
    return Optional.of(law.flux(state, direction));
  }

  @Override
  public Optional<Vec> faceFlux(State inner, State outer, Vec normal) {
    Vec flux = numericalFlux.flux(inner, outer, normal);
    if (flux.size() != inner.values().size()) {
      throw new InputException(
          "the numerical flux must have a component for each of %s, but has %d"
              .formatted(law.variables(), flux.size()));
    }
    return Optional.of(flux);
  }
}
