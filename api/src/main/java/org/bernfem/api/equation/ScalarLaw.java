package org.bernfem.api.equation;

import java.util.List;
import java.util.Map;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Enclosure;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * A conservation law for one variable u, given by its flux alone. Its wave speeds bound the flux's
 * derivative over the whole interval between two states, so the flux need not be convex. Its
 * entropy is u²/2.
 */
public interface ScalarLaw extends ConservationLaw, HasSignedSpeeds, HasEntropy {
  /** The flux, with a component for each axis of the place's position. */
  Vec flux(Expr u, Place place);

  @Override
  default List<String> variables() {
    return List.of("u");
  }

  @Override
  default Vec flux(State state, Vec direction) {
    return Vec.of(checkedFlux(state.get(0), state.place()).dot(direction));
  }

  @Override
  default Expr waveSpeed(State state, Vec normal) {
    Expr u = Expr.symbol("(u)");
    return checkedFlux(u, state.place())
        .dot(normal)
        .derivative(u.name())
        .substitute(Map.of(u.name(), state.get(0)))
        .abs();
  }

  @Override
  default Expr waveSpeed(State left, State right, Vec normal) {
    return signedSpeeds(left, right, normal).magnitude();
  }

  @Override
  default Speeds signedSpeeds(State left, State right, Vec normal) {
    Expr u = Expr.symbol("(u)");
    Enclosure range = new Enclosure(Expr.ZERO, Expr.ZERO);
    Vec atLeft = checkedFlux(u, left.place());
    Vec atRight = checkedFlux(u, right.place());
    for (int axis = 0; axis < normal.size(); axis++) {
      Enclosure own =
          Enclosure.of(atLeft.get(axis).derivative(u.name()), u.name(), left.get(0), right.get(0));
      if (!left.place().equals(right.place())) {
        own =
            own.joined(
                Enclosure.of(
                    atRight.get(axis).derivative(u.name()), u.name(), left.get(0), right.get(0)));
      }
      range = range.plus(own.times(normal.get(axis)));
    }
    return new Speeds(range.lower(), range.upper());
  }

  @Override
  default Expr entropy(State state) {
    return state.get(0).squared().times(0.5);
  }

  private Vec checkedFlux(Expr u, Place place) {
    Vec flux = flux(u, place);
    if (flux.size() != place.position().size()) {
      throw new InputException(
          "the flux of %s has %d components, but the mesh is %dD"
              .formatted(getClass().getName(), flux.size(), place.position().size()));
    }
    return flux;
  }
}
