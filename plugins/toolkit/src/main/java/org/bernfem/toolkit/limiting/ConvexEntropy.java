package org.bernfem.toolkit.limiting;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A convex entropy with its derivatives, which are taken exactly. */
public final class ConvexEntropy {
  private final List<String> variables;
  private final Expr entropy;
  private final Vec gradient;

  /**
   * Takes an entropy as a function of the symbolic state. That it is convex is the caller's duty.
   */
  public ConvexEntropy(Equation equation, Expr entropy) {
    this.entropy = entropy;
    variables = equation.variables();
    gradient = Vec.of(variables.stream().map(entropy::derivative).toList());
  }

  /** The equation's own entropy. A scalar law without one gets u²/2, and such a system none. */
  public static Optional<ConvexEntropy> of(Equation equation, int dimension) {
    State state = State.symbolic(equation, dimension);
    return equation
        .ability(HasEntropy.class)
        .map(has -> has.entropy(state))
        .or(
            () ->
                Optional.of(state.get(0).squared().times(0.5))
                    .filter(square -> state.values().size() == 1))
        .map(value -> new ConvexEntropy(equation, value));
  }

  /** The entropy of a state. */
  public Expr value(State state) {
    return state.evaluate(variables, Vec.of(entropy)).get(0);
  }

  /** The entropy variables of a state: the entropy's gradient. */
  public Vec variables(State state) {
    return state.evaluate(variables, gradient);
  }

  /**
   * The Hessian at a state, times a vector.
   *
   * @throws IllegalArgumentException unless the vector has a component for each variable
   */
  public Vec hessianTimes(State state, Vec vector) {
    checkArgument(
        vector.size() == variables.size(),
        "the vector has %s components for the variables %s",
        vector.size(),
        variables);
    return gradient.map(
        row ->
            state
                .evaluate(variables, Vec.of(variables.stream().map(row::derivative).toList()))
                .dot(vector));
  }
}
