package org.bernfem.toolkit.limiting;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;

/**
 * Keeps concave quantities positive in both limited bar states of a pair, one quantity after
 * another (Hajduk, "Improvements of algebraic flux-correction schemes based on Bernstein finite
 * elements", section 2.3). Leading quantities that are variables have their own flux clipped; each
 * later one scales the whole flux, which by convexity keeps those before it.
 */
public final class PositivityLimiter implements PairLimiter {
  /** The share of its distance to zero that a quantity may lose. The rest outweighs round-off. */
  private static final double REACH = 1 - 1e-6;

  private final Equation equation;
  private final List<Quantity> quantities;
  private final boolean isSharp;

  /**
   * Creates the limiter whose flux is continuous in the states.
   *
   * @param quantities concave functions of the symbolic state, each defined where those before it
   *     are positive
   */
  public PositivityLimiter(Equation equation, List<Quantity> quantities) {
    this(equation, quantities, /* isSharp= */ false);
  }

  /**
   * Creates either limiter.
   *
   * @param quantities as for the other constructor
   * @param isSharp whether a quadratic quantity's loss is bounded by the R in (18) of Moujaes and
   *     Kuzmin. That limits less, but the flux is then not continuous in the states.
   */
  public PositivityLimiter(Equation equation, List<Quantity> quantities, boolean isSharp) {
    this.isSharp = isSharp;
    this.equation = equation;
    this.quantities = List.copyOf(quantities);
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    Vec limited = flux;
    boolean isLeading = true;
    for (Quantity quantity : quantities) {
      int variable = PositiveQuantities.variableOf(equation, quantity);
      isLeading &= variable >= 0;
      limited =
          isLeading
              ? clipped(pair, limited, variable)
              : limited.times(factor(pair, limited, quantity));
    }
    return limited;
  }

  /**
   * The share, from 0 to 1, of a change to a state that keeps all quantities positive (Zhang and
   * Shu, 2010).
   *
   * @param safe a state at which they are positive
   * @param change a component for each variable
   */
  public Expr admissibleShare(State safe, Vec change) {
    Expr share = Expr.ONE;
    for (Quantity quantity : quantities) {
      Expr reserve = valueAt(quantity, safe);
      Expr loss =
          reserve.minus(valueAt(quantity, safe.with(safe.values().plus(change.times(share)))));
      share = share.times(Expr.choose(loss.equalTo(loss), share(reserve, loss), Expr.ZERO));
    }
    return share;
  }

  private static Vec clipped(Pair pair, Vec flux, int variable) {
    Expr mayLose = pair.left().scaledBarState().get(variable).max(0).times(REACH);
    Expr mayGain = pair.right().scaledBarState().get(variable).max(0).times(REACH);
    return flux.with(variable, flux.get(variable).clip(mayLose.negated(), mayGain));
  }

  private Expr factor(Pair pair, Vec flux, Quantity quantity) {
    Expr first = quantities.get(0).value();
    boolean isPerUnit =
        PositiveQuantities.variableOf(equation, quantities.get(0)) >= 0
            && PositiveQuantities.dividesBy(Vec.of(quantity.value()), first.name());
    Expr carrier = isPerUnit ? first : Expr.ONE;
    Optional<QuadraticForm> form =
        QuadraticForm.recognise(quantity.value().times(carrier), equation.variables());
    if (form.isEmpty()) {
      return secantFactor(pair, flux, quantity)
          .min(secantFactor(pair.reversed(), flux.negated(), quantity));
    }
    Vec left = pair.left().scaledBarState();
    Vec right = pair.right().scaledBarState();
    Expr reserve = form.get().value(left).min(form.get().value(right));
    return share(
        reserve,
        isSharp
            ? form.get().sharpLoss(left, right, flux)
            : form.get().greatestLoss(left, right, flux));
  }

  /** A concave function lies above its secant (Zhang and Shu, 2010). */
  private Expr secantFactor(Pair pair, Vec flux, Quantity quantity) {
    Expr scale = pair.viscosity().times(2);
    Vec bar = pair.left().scaledBarState();
    Expr safe = valueAt(quantity, pair.left().state().with(bar.over(scale)));
    Expr target = valueAt(quantity, pair.left().state().with(bar.plus(flux).over(scale)));
    Expr loss = safe.minus(target);
    // Where no wave moves, or a state is a vacuum, the loss is not a number and no flux may pass.
    return Expr.choose(loss.equalTo(loss), share(safe, loss), Expr.ZERO);
  }

  private Expr valueAt(Quantity quantity, State state) {
    return PositiveQuantities.at(equation, List.of(quantity), state).get(0);
  }

  private static Expr share(Expr reserve, Expr loss) {
    Expr allowed = reserve.max(0).times(REACH);
    return Expr.choose(loss.greaterThan(allowed), allowed.over(loss), Expr.ONE);
  }
}
