package org.bernfem.equations.internal.scalar;

import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * A conservation law for one variable u, whose speeds and entropy flux are written out, for the
 * entropy u²/2.
 */
public interface ClosedFormLaw extends ConservationLaw, HasEntropyFlux, HasSignedSpeeds {
  /** f'(u)·n. */
  Expr characteristicSpeed(State state, Vec normal);

  @Override
  default List<String> variables() {
    return List.of("u");
  }

  @Override
  default Expr waveSpeed(State state, Vec normal) {
    return characteristicSpeed(state, normal).abs();
  }

  /** The speeds of the two states, which enclose all others unless the flux is nonconvex. */
  @Override
  default Speeds signedSpeeds(State left, State right, Vec normal) {
    return Speeds.between(characteristicSpeed(left, normal), characteristicSpeed(right, normal));
  }

  @Override
  default Expr entropy(State state) {
    return state.get(0).squared().times(0.5);
  }
}
