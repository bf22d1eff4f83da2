package org.bernfem.weak.internal.form;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.HasDecay;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Boundaries;

/** The forms that an equation's steps solve, with F(u) for its terms and boundaries. */
public final class Forms {
  private final Symbols symbols;
  private final List<WeakCondition> conditions;
  private final Vec mass;
  private final Vec reaction;
  private final Vec decay;
  private final boolean isComplex;

  private final Form diffusion;

  public Forms(WeakForm equation, Symbols symbols, Boundaries boundaries) {
    this.symbols = symbols;
    requireWeak(boundaries);
    conditions = boundaries.all().stream().map(WeakCondition.class::cast).toList();
    isComplex = equation.ability(HasComplexAmplitudes.class).isPresent();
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
            .map(has -> has.decayRates(state.place()).zip(state.values(), Expr::times))
            .map(symbols::valueTerms)
            .orElse(Vec.zero(mass.size()));
    Map<WeakCondition, Vec> outflows = new LinkedHashMap<>();
    for (WeakCondition condition : conditions) {
      outflows.put(
          condition, symbols.valueTerms(condition.inflow(state, symbols.normal()).negated()));
    }
    Stream<Vec> fluxes = terms.stream().map(term -> Vec.zero(1).concat(term.gradient()));
    diffusion = new Form(fluxes.reduce(Vec::concat).orElseThrow(), outflows);
  }

  /** Refuses boundaries other than those of a weak form. */
  public static void requireWeak(Boundaries boundaries) {
    if (!boundaries.all().stream().allMatch(WeakCondition.class::isInstance)) {
      throw new InputException(
          "a boundary gives a state outside, which a weak form has no use for; take dirichlet, neumann or robin");
    }
  }

  public List<WeakCondition> conditions() {
    return conditions;
  }

  /** The product with formulas of place, one for each unknown. */
  public Form data(Vec formulas) {
    return Form.of(symbols.valueTerms(formulas));
  }

  /** M u. */
  public Form mass() {
    return Form.of(mass);
  }

  /**
   * F(u). Negating the rows of imaginary parts makes a complex symmetric matrix a real symmetric
   * one.
   */
  public Form steady() {
    Form form = diffusion.plus(reaction);
    int half = mass.size() / 2;
    return isComplex
        ? form.map(terms -> terms.slice(0, half).concat(terms.slice(half, terms.size()).negated()))
        : form;
  }

  /** M u + step F(u). */
  public Form implicit() {
    return steady().times(Symbols.STEP).plus(mass);
  }

  /** The side of a split step with the new state: Ainsworth, Jiang and Sánchez, (7). */
  public Form splitImplicit() {
    return diffusion.times(Symbols.SHARE).plus(decay).times(Symbols.STEP).plus(mass);
  }

  /** What a split step takes explicitly. */
  public Form explicitPart() {
    return Form.of(reaction.minus(decay));
  }

  public boolean explicitPartHasGradients() {
    return symbols.gradients().stream()
        .anyMatch(own -> !Collections.disjoint(own.symbols(), reaction.symbols()));
  }

  /** The gradient and boundary terms. */
  public Form diffusion() {
    return diffusion;
  }

  /** The side with the old state. */
  public Form splitExplicit() {
    return diffusion
        .times(Expr.ONE.minus(Symbols.SHARE))
        .plus(reaction.minus(decay))
        .times(Symbols.STEP.negated())
        .plus(mass);
  }

  /** Refuses a rule that is too coarse for a degree. */
  public static void requirePoints(Optional<Integer> points, int degree) {
    if (points.filter(count -> count <= degree).isPresent()) {
      throw new InputException(
          "'points' must exceed the degree " + degree + ", or the mass matrix is singular");
    }
  }
}
