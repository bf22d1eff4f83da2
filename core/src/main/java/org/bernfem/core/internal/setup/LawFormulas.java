package org.bernfem.core.internal.setup;

import java.util.Collections;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Boundaries;

/** What the formulas of a conservation law show, before any scheme uses them. */
final class LawFormulas {
  private final ConservationLaw law;
  private final State state;
  private final Vec direction;

  LawFormulas(ConservationLaw law, int dimension) {
    this.law = law;
    state = State.symbolic(law, dimension);
    direction = Vec.of(dimension, axis -> Expr.symbol("(normal " + axis + ")"));
  }

  /** The law, unless its flux has the wrong size or would not conserve. */
  ConservationLaw checked() {
    Vec flux = law.flux(state, direction);
    String owner = "the flux of " + law.getClass().getName();
    if (flux.size() != law.variables().size()) {
      throw new InputException(
          owner + " has " + flux.size() + " components for the variables " + law.variables());
    }
    for (int variable = 0; variable < flux.size(); variable++) {
      Expr component = flux.get(variable);
      if (!component.is(0) && Collections.disjoint(component.symbols(), direction.symbols())) {
        throw new InputException(
            owner
                + " ignores its direction for '"
                + law.variables().get(variable)
                + "'; it must be f(u)·direction, in 1D too");
      }
    }
    return law;
  }

  /** Whether the flux, the source or any boundary's data depend on the time. */
  boolean dependOnTime(Boundaries boundaries) {
    Stream<Vec> own =
        Stream.concat(
            Stream.of(law.flux(state, direction)),
            law.ability(HasSource.class).map(has -> has.source(state)).stream());
    Stream<Vec> outside =
        boundaries.all().stream().map(condition -> condition.outerValues(state, direction));
    return Stream.concat(own, outside).anyMatch(formulas -> formulas.symbols().contains("t"));
  }
}
