package org.bernfem.dg.internal.term;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.limiter.Pair;
import org.bernfem.toolkit.internal.flux.LaxFriedrichs;

/** The term div f, with a numerical flux on the faces. */
public record FluxTerm(ConservationLaw law, NumericalFlux numericalFlux) implements Term {
  /**
   * A jump that moves at less than this share of the fastest wave's speed rests, and stays sharp.
   */
  private static final double AT_REST = 1e-9;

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

  @Override
  public boolean dampsAllJumps() {
    return numericalFlux instanceof LaxFriedrichs;
  }

  @Override
  public Optional<Vec> missingDamping(Pair pair) {
    // A viscous gas's shear sets off no limiting, and there the damping keeps a steady wake astir.
    if (dampsAllJumps() || law.ability(HasDiffusion.class).isPresent()) {
      return Optional.empty();
    }
    State left = pair.left().state();
    State right = pair.right().state();
    Expr length = pair.left().gradient().norm();
    Vec normal = pair.left().gradient().over(length);
    Vec missing =
        new LaxFriedrichs(law)
            .flux(left, right, normal)
            .minus(numericalFlux.flux(left, right, normal));
    Vec change = law.flux(right, normal).minus(law.flux(left, normal));
    return Optional.of(
        missing.zip(
            change,
            (own, passed) ->
                Expr.choose(
                    passed.abs().greaterThan(own.abs().times(AT_REST)),
                    own.times(length.times(2)),
                    Expr.ZERO)));
  }
}
