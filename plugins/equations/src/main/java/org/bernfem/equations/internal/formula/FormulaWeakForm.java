package org.bernfem.equations.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasGradientFields;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasDecay;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;
import org.bernfem.equations.internal.settings.Lengths;

/**
 * A weak form written as formulas, in which u_x, u_y and u_z are the derivatives of an unknown u.
 */
public final class FormulaWeakForm implements WeakForm {
  record Settings(
      @Setting(help = "The names of the unknowns.", byDefault = "[\"u\"]") List<String> variables,
      @Setting(help = "What multiplies the test function: one formula for each unknown.")
          Optional<List<Formula>> test,
      @Setting(help = "What multiplies its derivative along x.") Optional<List<Formula>> testX,
      @Setting(help = "What multiplies its derivative along y, on a 2D or 3D mesh.")
          Optional<List<Formula>> testY,
      @Setting(help = "What multiplies its derivative along z, on a 3D mesh.")
          Optional<List<Formula>> testZ,
      @Setting(
              help = "The order in time. With 2, each unknown u has a rate u_t.",
              byDefault = "1",
              atLeast = 1,
              atMost = 2)
          int timeOrder,
      @Setting(
              help =
                  "For each unknown u, the c of a part c*u of 'test' that the integrator imex takes implicitly.")
          Optional<List<Expr>> decay,
      @Setting(help = "Names from [define] that are reported beside the variables.")
          Optional<List<Formula>> derived) {}

  private final List<String> unknowns;
  private final List<String> variables;

  /** The unknowns, then the derivatives of each. */
  private final List<String> symbols;

  /** What multiplies the test functions, then their derivatives along each axis. */
  private final List<Vec> parts = new ArrayList<>();

  private final Map<String, Vec> gradientSymbols = new HashMap<>();
  private final List<Object> abilities = new ArrayList<>();

  FormulaWeakForm(Settings settings, Dimension dimension) {
    unknowns = new FormulaVariables(settings.variables(), dimension).names();
    variables = new ArrayList<>(unknowns);
    symbols = new ArrayList<>(unknowns);
    unknowns.forEach(name -> symbols.addAll(dimension.components(name)));
    if (Set.copyOf(symbols).size() < symbols.size()) {
      throw new InputException(
          "'variables' holds a name that also stands for another's derivative, as u_x does beside u");
    }
    unknowns.forEach(
        name -> gradientSymbols.put(name, Vec.symbolsNamed(dimension.components(name))));
    parts.add(part("test", settings.test()));
    addGradientParts(List.of(settings.testX(), settings.testY(), settings.testZ()), dimension);
    if (settings.timeOrder() == 2) {
      unknowns.forEach(name -> variables.add(name + "_t"));
      abilities.add(new HasInertia() {});
    }
    settings.decay().ifPresent(this::addDecay);
    settings.derived().ifPresent(this::addDerived);
  }

  private void addDerived(List<Formula> formulas) {
    List<String> names = FormulaVariables.namesOf(formulas);
    List<String> all =
        Stream.concat(variables.stream(), symbols.stream().skip(unknowns.size())).toList();
    Vec graphs = Vec.of(names.size(), k -> formulas.get(k).expression(all, gradientSymbols));
    HasGradientFields fields =
        (state, gradients) -> {
          Vec values =
              state
                  .with(
                      gradients.stream().limit(unknowns.size()).reduce(state.values(), Vec::concat))
                  .evaluate(all, graphs);
          return IntStream.range(0, names.size())
              .mapToObj(k -> new Quantity(names.get(k), values.get(k)))
              .toList();
        };
    abilities.add(fields);
  }

  private void addGradientParts(List<Optional<List<Formula>>> byAxis, Dimension dimension) {
    if (byAxis.stream().anyMatch(Optional::isPresent)) {
      Axes.requireKeys("test", byAxis, dimension);
    }
    for (int axis = 0; axis < dimension.count(); axis++) {
      parts.add(part(Axes.key("test", axis), byAxis.get(axis)));
    }
  }

  private Vec part(String key, Optional<List<Formula>> formulas) {
    formulas.ifPresent(given -> Lengths.requireOneEach(key, given.size(), "variable", unknowns));
    return Vec.of(
        unknowns.size(),
        k ->
            formulas
                .map(given -> given.get(k).expression(symbols, gradientSymbols))
                .orElse(Expr.ZERO));
  }

  private void addDecay(List<Expr> rates) {
    Lengths.requireOneEach("decay", rates.size(), "variable", unknowns);
    HasDecay decay = place -> place.evaluate(Vec.of(rates));
    abilities.add(decay);
  }

  @Override
  public List<String> variables() {
    return List.copyOf(variables);
  }

  @Override
  public List<Term> terms(State state, List<Vec> gradients) {
    State extended = state.with(gradients.stream().reduce(state.values(), Vec::concat));
    List<Vec> values = parts.stream().map(part -> extended.evaluate(symbols, part)).toList();
    return IntStream.range(0, unknowns.size())
        .mapToObj(
            k ->
                new Term(
                    values.get(0).get(k),
                    Vec.of(values.size() - 1, axis -> values.get(1 + axis).get(k))))
        .toList();
  }

  @Override
  public <A> Optional<A> ability(Class<A> type) {
    return Stream.concat(Stream.of(this), abilities.stream())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }
}
