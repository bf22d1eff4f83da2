package org.bernfem.core.internal.setup.formulas;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Boundaries;

/** What the formulas of an equation and its boundaries show, before any scheme uses them. */
public final class CaseFormulas {
  private final Equation equation;
  private final int dimension;
  private final State state;
  private final Vec direction;

  public CaseFormulas(Equation equation, int dimension) {
    this.equation = equation;
    this.dimension = dimension;
    State all = State.symbolic(equation, dimension);
    state =
        equation instanceof WeakForm form
            ? all.with(all.values().slice(0, form.unknowns().size()))
            : all;
    direction = Vec.of(dimension, axis -> Expr.symbol("(normal " + axis + ")"));
  }

  /** The law, unless its flux has the wrong size or would not conserve. */
  public ConservationLaw checked(ConservationLaw law) {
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

  /** The terms of the equation, and the data of the boundaries. */
  public Vec all(Boundaries boundaries) {
    Vec fluxes =
        equation instanceof ConservationLaw law
            ? law.flux(state, direction)
            : terms().stream().map(WeakForm.Term::gradient).reduce(Vec.of(), Vec::concat);
    return Stream.concat(boundaries.all().stream(), boundaries.allInside().stream())
        .map(this::data)
        .reduce(
            fluxes.concat(valueTerms()).concat(FurtherTerms.formulas(equation, state)),
            Vec::concat);
  }

  /** A law's source, or what multiplies the values of a weak form's test functions. */
  public Vec valueTerms() {
    return equation
        .ability(HasSource.class)
        .map(has -> has.source(state))
        .orElseGet(() -> Vec.of(terms().stream().map(WeakForm.Term::value).toList()));
  }

  private List<WeakForm.Term> terms() {
    return equation instanceof WeakForm form
        ? form.terms(
            state,
            form.unknowns().stream()
                .map(name -> Vec.of(dimension, axis -> Expr.symbol("(" + name + " " + axis + ")")))
                .toList())
        : List.of();
  }

  public Vec data(BoundaryCondition condition) {
    if (!(condition instanceof WeakCondition weak)) {
      return condition.outerValues(state, direction);
    }
    return Vec.of(state.values().size(), k -> weak.fixedValue(k, state.place()).orElse(Expr.ZERO))
        .concat(weak.inflow(state, direction));
  }

  /**
   * Whether a source, or a weak form's inflow, depends on the unknowns, and so can multiply them.
   */
  public boolean reacts(Boundaries boundaries) {
    Vec terms = equation instanceof WeakForm ? all(boundaries) : valueTerms();
    return !Collections.disjoint(terms.symbols(), equation.variables())
        || equation.ability(HasStiffSource.class).isPresent();
  }

  /** Whether a law's boundary takes the state outside from the inside, as an outflow does. */
  public boolean copies(BoundaryCondition condition) {
    return data(condition).components().equals(state.values().components());
  }

  /**
   * Whether it copies the first variable and changes others, without data of its own, as a wall
   * does.
   */
  public boolean reflects(BoundaryCondition condition) {
    return !(condition instanceof WeakCondition)
        && data(condition).get(0).equals(state.get(0))
        && !copies(condition)
        && isSilent(condition);
  }

  /** Whether a condition fixes values, and adds no inflow. */
  public boolean onlyFixes(BoundaryCondition condition) {
    return condition instanceof WeakCondition weak
        && weak.inflow(state, direction).isZero()
        && IntStream.range(0, state.values().size())
            .anyMatch(k -> weak.fixedValue(k, state.place()).isPresent());
  }

  /** Whether it sends nothing into a state of zeros. */
  public boolean isSilent(BoundaryCondition condition) {
    return condition.outerValues(state.with(Vec.zero(state.values().size())), direction).isZero();
  }
}
