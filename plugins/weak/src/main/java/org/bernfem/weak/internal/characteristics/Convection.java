package org.bernfem.weak.internal.characteristics;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.weak.internal.form.Jacobian;
import org.bernfem.weak.internal.form.Symbols;

/**
 * Splits a scalar equation into a velocity and a weak form without convection, which this one is.
 */
final class Convection implements WeakForm {
  private final Equation equation;
  private final Symbols symbols;
  private final Vec velocity;
  private final Term rest;

  Convection(Equation equation, int dimension) {
    this.equation = equation;
    if (equation.variables().size() != 1) {
      throw new InputException(
          "the scheme 'characteristics' takes one scalar, but the equation has "
              + equation.variables());
    }
    symbols = new Symbols(equation.variables(), dimension);
    Term whole = term(equation, symbols.state(), symbols.gradients().get(0));
    List<String> gradient = symbols.jet().subList(1, 1 + dimension);
    velocity = Vec.of(dimension, axis -> whole.value().derivative(gradient.get(axis)));
    if (!Collections.disjoint(velocity.symbols(), gradient)
        || Jacobian.jumps(Vec.of(whole.value()), gradient)) {
      throw new InputException(
          "the scheme 'characteristics' needs convection of the form v·∇u, with a v that does not depend on ∇u");
    }
    Map<String, Expr> flat = Maps.toMap(gradient, name -> Expr.ZERO);
    rest = new Term(whole.value().substitute(flat), whole.gradient());
  }

  /** A conservation law becomes f'(u)·∇u + div f - s, which holds only while u is smooth. */
  private static Term term(Equation equation, State state, Vec gradient) {
    if (equation instanceof WeakForm form) {
      return form.terms(state, List.of(gradient)).get(0);
    }
    if (!(equation instanceof ConservationLaw law)) {
      throw new InputException(
          "the scheme 'characteristics' takes a weak form or a conservation law");
    }
    Expr value =
        law.ability(HasSource.class)
            .map(has -> has.source(state).get(0).negated())
            .orElse(Expr.ZERO);
    for (int axis = 0; axis < gradient.size(); axis++) {
      Expr flux = law.flux(state, Vec.unit(gradient.size(), axis)).get(0);
      value =
          value
              .plus(flux.derivative(state.get(0).name()).times(gradient.get(axis)))
              .plus(flux.derivative(Place.SYMBOLS.get(axis)));
    }
    return new Term(value, Vec.zero(gradient.size()));
  }

  /** The symbols of {@link #velocity}, {@link #gain} and {@link #given}. */
  List<String> inputs() {
    return State.symbols(equation);
  }

  Vec velocity() {
    return velocity;
  }

  boolean velocityUses(String symbol) {
    return velocity.symbols().contains(symbol);
  }

  boolean isNonlinear() {
    return velocityUses(variables().get(0));
  }

  boolean diffuses() {
    return !rest.gradient().isZero();
  }

  /** Whether a value stays the same along its trajectory. */
  boolean isPure() {
    return !diffuses() && rest.value().is(0);
  }

  /** The rate of change along a trajectory, without diffusion. */
  Expr gain() {
    return rest.value().negated();
  }

  /** The value that a boundary gives to what enters, if it gives one. */
  Optional<Expr> given(BoundaryCondition condition) {
    State state = symbols.state();
    if (condition instanceof WeakCondition weak) {
      Optional<Expr> value = weak.fixedValue(0, state.place());
      if (value.isEmpty() && !diffuses() && !weak.inflow(state, symbols.normal()).isZero()) {
        throw new InputException(
            "without diffusion, the scheme 'characteristics' takes no inflow; give the values that enter by dirichlet, and neumann without data elsewhere");
      }
      return value;
    }
    Expr outside = condition.outerValues(state, symbols.normal()).get(0);
    return Optional.of(outside).filter(value -> Place.SYMBOLS.containsAll(value.symbols()));
  }

  @Override
  public List<String> variables() {
    return equation.variables();
  }

  @Override
  public List<Quantity> fields(State state) {
    return equation.fields(state);
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    State jet = state.with(state.values().concat(gradients.get(0)));
    return List.of(
        new Term(
            jet.evaluate(symbols.jet(), Vec.of(rest.value())).get(0),
            jet.evaluate(symbols.jet(), rest.gradient())));
  }
}
