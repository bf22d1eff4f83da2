package org.bernfem.schemes.internal.cg;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasDecay;
import org.bernfem.api.equation.State;
import org.bernfem.api.equation.WeakCondition;
import org.bernfem.api.equation.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.schemes.internal.form.Form;
import org.bernfem.schemes.internal.form.Symbols;

/** The forms that an equation's steps solve, with F(u) for its terms and boundaries. */
final class Forms {
  private final Symbols symbols;
  private final List<WeakCondition> conditions;
  private final Vec mass;
  private final Vec reaction;
  private final Vec decay;

  /** The gradient and boundary terms. */
  private final Form diffusion;

  Forms(WeakForm equation, Symbols symbols, List<WeakCondition> conditions) {
    this.symbols = symbols;
    this.conditions = conditions;
    State state = symbols.state();
    List<WeakForm.Term> terms = equation.terms(state, symbols.gradients());
    if (terms.size() != symbols.width()
        || terms.stream().anyMatch(term -> term.gradient().size() != symbols.dimension())) {
      throw new InputException(
          "%s must give one term for each of %s, with a gradient part of %d components"
              .formatted(equation.getClass().getName(), symbols.unknowns(), symbols.dimension()));
    }
    mass = symbols.valueTerms(state.values());
    reaction = symbols.valueTerms(Vec.of(terms.stream().map(WeakForm.Term::value).toList()));
    decay =
        equation
            .ability(HasDecay.class)
            .map(
                has ->
                    symbols.valueTerms(
                        has.decayRates(state.place()).zip(state.values(), Expr::times)))
            .orElse(Vec.zero(mass.size()));
    Map<WeakCondition, Vec> outflows = new LinkedHashMap<>();
    for (WeakCondition condition : conditions) {
      outflows.put(
          condition, symbols.valueTerms(condition.inflow(state, symbols.normal()).negated()));
    }
    diffusion =
        new Form(
            terms.stream()
                .map(term -> Vec.zero(1).concat(term.gradient()))
                .reduce(Vec::concat)
                .orElseThrow(),
            outflows);
  }

  List<WeakCondition> conditions() {
    return conditions;
  }

  /** The product with formulas of place, one for each unknown. */
  Form data(Vec formulas) {
    return Form.of(symbols.valueTerms(formulas));
  }

  /** M u. */
  Form mass() {
    return Form.of(mass);
  }

  /** F(u). */
  Form steady() {
    return diffusion.plus(reaction);
  }

  /** M u + step F(u). */
  Form implicit() {
    return steady().times(Symbols.STEP).plus(mass);
  }

  /** The side of a split step with the new state: Ainsworth, Jiang and Sánchez, (7). */
  Form splitImplicit() {
    return diffusion.times(Symbols.SHARE).plus(decay).times(Symbols.STEP).plus(mass);
  }

  /** The side with the old state. */
  Form splitExplicit() {
    return diffusion
        .times(Expr.ONE.minus(Symbols.SHARE))
        .plus(reaction.minus(decay))
        .times(Symbols.STEP.negated())
        .plus(mass);
  }
}
