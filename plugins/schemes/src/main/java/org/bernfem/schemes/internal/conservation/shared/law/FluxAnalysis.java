package org.bernfem.schemes.internal.conservation.shared.law;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/** What the graph of a law's flux shows. */
public final class FluxAnalysis {
  private FluxAnalysis() {}

  public static boolean dependsOnPosition(ConservationLaw law, int dimension) {
    return !Collections.disjoint(
        fluxes(law, State.symbolic(law, dimension)).symbols(), List.of("x", "y", "z", "material"));
  }

  /** For a scalar law whose flux is a velocity times u, that velocity as formulas of place. */
  public static Optional<Vec> velocity(ConservationLaw law, int dimension) {
    State state = State.symbolic(law, dimension);
    if (law.variables().size() != 1 || !isDifferentiable(fluxes(law, state))) {
      return Optional.empty();
    }
    String u = law.variables().get(0);
    Vec slope = fluxes(law, state).map(flux -> flux.derivative(u));
    boolean isLinear =
        !slope.symbols().contains(u) && fluxes(law, state.with(Vec.zero(1))).isZero();
    return isLinear ? Optional.of(slope) : Optional.empty();
  }

  /** The {@link #velocity} of a law without a source, for a scheme that takes no other. */
  public static Vec requireVelocity(ConservationLaw law, int dimension, String schemeAndProblem) {
    Function<String, InputException> refusal =
        reason ->
            new InputException(
                "the scheme "
                    + schemeAndProblem
                    + ", and this equation "
                    + reason
                    + "; take the scheme 'dg' or 'cg'");
    if (law.variables().size() != 1) {
      throw refusal.apply("has " + law.variables().size() + " variables");
    }
    if (law.ability(HasSource.class).isPresent()) {
      throw refusal.apply("has a source");
    }
    return velocity(law, dimension)
        .orElseThrow(() -> refusal.apply("has a flux that is not a velocity times its variable"));
  }

  /** Whether no Java function hides how the expressions depend on anything but the place. */
  public static boolean isDifferentiable(Vec expressions) {
    return expressions.nodes().stream()
        .noneMatch(
            node ->
                node.operation() == Operation.CALL && !Place.SYMBOLS.containsAll(node.symbols()));
  }

  /** The flux along each axis in turn. */
  public static Vec fluxes(ConservationLaw law, State state) {
    int dimension = state.place().position().size();
    return IntStream.range(0, dimension)
        .mapToObj(axis -> law.flux(state, Vec.unit(dimension, axis)))
        .reduce(Vec::concat)
        .orElseThrow();
  }
}
