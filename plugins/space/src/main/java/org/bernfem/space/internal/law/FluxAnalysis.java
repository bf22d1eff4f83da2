package org.bernfem.space.internal.law;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.equation.ConservationLaw;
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

  public static boolean dependsOnTime(Vec formulas) {
    return formulas.symbols().contains("t");
  }

  public static boolean isNonlinearScalar(ConservationLaw law, int dimension) {
    return law.variables().size() == 1 && velocity(law, dimension).isEmpty();
  }

  /** Whether a scalar's flux is more than quadratic in it, and so may change its curvature. */
  public static boolean mayBeNonconvex(ConservationLaw law, int dimension) {
    Vec fluxes = fluxes(law, State.symbolic(law, dimension));
    String u = law.variables().get(0);
    return law.variables().size() == 1
        && (!isDifferentiable(fluxes)
            || fluxes.map(flux -> flux.derivative(u).derivative(u)).symbols().contains(u));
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
