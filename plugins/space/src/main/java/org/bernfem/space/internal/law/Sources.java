package org.bernfem.space.internal.law;

import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** The source of a law, which may have none. */
public final class Sources {
  private Sources() {}

  /** The source for a state; zeros if the law has none. */
  public static Vec at(ConservationLaw law, State state) {
    return law.ability(HasSource.class)
        .map(has -> has.source(state))
        .orElse(Vec.zero(law.variables().size()));
  }

  /**
   * How fast the source changes the state. Products of opposite entries of its Jacobian do not
   * depend on the variables' units, and give the rates of decay and of oscillation.
   */
  public static Expr reactionRate(ConservationLaw law, State state) {
    return reactionRate(law, state, Expr.ZERO);
  }

  /**
   * How fast a stiff source lets variables feed on themselves. A step must follow that, as in an
   * ignition.
   */
  public static Expr growthRate(ConservationLaw law, State state) {
    List<String> names = law.variables();
    return law.ability(HasStiffSource.class)
        .map(
            has ->
                has.stiffSource(State.symbolic(law, state.place().position().size()))
                    .map(Expr::withDifferences))
        .map(
            source ->
                Vec.of(names.size(), k -> source.get(k).derivativeWithLimits(names.get(k)).max(0)))
        .map(rates -> state.evaluate(names, rates).sum())
        .map(rate -> Expr.choose(rate.atMost(Expr.of(Double.MAX_VALUE)), rate, Expr.ZERO))
        .orElse(Expr.ZERO);
  }

  /** The same for the source within a step of this size. */
  public static Expr reactionRate(ConservationLaw law, State state, Expr stepSize) {
    State symbolic = State.symbolic(law, state.place().position().size());
    return law.ability(HasSource.class)
        .map(has -> rateOfChange(law, has.source(symbolic, stepSize), state))
        .orElse(Expr.ZERO);
  }

  /** The same for any term, given for the law's symbolic state. */
  public static Expr rateOfChange(ConservationLaw law, Vec term, State state) {
    Vec source = term.map(Expr::withDifferences);
    List<String> names = law.variables();
    Expr sum = Expr.ZERO;
    for (int row = 0; row < names.size(); row++) {
      for (int column = 0; column < names.size(); column++) {
        Expr entry = source.get(row).derivative(names.get(column));
        Expr opposite = source.get(column).derivative(names.get(row));
        sum = sum.plus(entry.times(opposite).abs());
      }
    }
    Expr rate = state.evaluate(names, Vec.of(sum.sqrt())).get(0);
    return Expr.choose(rate.atMost(Expr.of(Double.MAX_VALUE)), rate, Expr.ZERO);
  }
}
