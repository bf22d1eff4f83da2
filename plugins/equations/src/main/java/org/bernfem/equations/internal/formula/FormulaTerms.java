package org.bernfem.equations.internal.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasProduct;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.settings.Axes;

/** The sources, diffusion and product of a {@link FormulaLaw}. */
final class FormulaTerms {

  private final FormulaVariables variables;
  private final Dimension dimension;
  private final List<String> slopes;
  private final List<Object> abilities = new ArrayList<>();
  private final List<Function<State, Vec>> sources = new ArrayList<>();

  FormulaTerms(FormulaSettings settings, FormulaVariables variables, Dimension dimension) {
    this.variables = variables;
    this.dimension = dimension;
    slopes = Gradients.names(variables.names().size(), dimension.count());
    settings
        .source()
        .ifPresent(formulas -> sources.add(variables.onePerVariable("source", formulas)));
    settings
        .stiffSource()
        .<HasStiffSource>map(formulas -> variables.onePerVariable("stiff_source", formulas)::apply)
        .ifPresent(abilities::add);
    addDiffusion(List.of(settings.diffusionX(), settings.diffusionY(), settings.diffusionZ()));
    if (settings.product().isPresent() && settings.waveSpeed().isEmpty()) {
      throw new InputException(
          "'wave_speed' is missing; with a 'product', it must count the waves of that too");
    }
    settings.product().ifPresent(this::addProduct);
    if (!sources.isEmpty()) {
      HasSource source =
          state -> sources.stream().map(own -> own.apply(state)).reduce(Vec::plus).orElseThrow();
      abilities.add(source);
    }
  }

  List<Object> all() {
    return abilities;
  }

  /** An axis without its key has no diffusion. */
  private void addDiffusion(List<Optional<List<Formula>>> byAxis) {
    Map<Integer, Vec> fluxes = new TreeMap<>();
    for (int axis = 0; axis < byAxis.size(); axis++) {
      String key = Axes.key("diffusion", axis);
      if (byAxis.get(axis).isPresent() && axis >= dimension.count()) {
        throw new InputException(
            "'%s' is given, but the mesh is %dD".formatted(key, dimension.count()));
      }
      int along = axis;
      byAxis
          .get(axis)
          .ifPresent(formulas -> fluxes.put(along, variables.withDerivatives(key, formulas)));
    }
    if (fluxes.values().stream().allMatch(Vec::isZero)) {
      return;
    }
    if (fluxes.values().stream().allMatch(flux -> Collections.disjoint(flux.symbols(), slopes))) {
      throw new InputException(
          "the diffusive flux has no derivative of a variable; write it as in \"0.1 * dx(u)\"");
    }
    HasDiffusion diffusion =
        (state, gradients, direction) ->
            fluxes.entrySet().stream()
                .map(
                    own ->
                        variables
                            .at(own.getValue(), state, gradients)
                            .times(direction.get(own.getKey())))
                .reduce(Vec::plus)
                .orElseThrow();
    abilities.add(diffusion);
  }

  /** A derivative of the place alone, such as a bottom's slope, leaves a part that is a source. */
  private void addProduct(List<Formula> formulas) {
    Vec product = variables.withDerivatives("product", formulas);
    Map<String, Expr> level = Gradients.bindings(Gradients.zero(product.size(), dimension.count()));
    Vec linear =
        Vec.of(
            product.size(),
            row -> {
              Vec coefficients =
                  Vec.of(slopes.size(), k -> product.get(row).derivative(slopes.get(k)));
              boolean branches =
                  Vec.of(product.get(row)).nodes().stream()
                      .anyMatch(
                          node ->
                              node.operation().isStep()
                                  && !Collections.disjoint(node.symbols(), slopes));
              if (branches || !Collections.disjoint(coefficients.symbols(), slopes)) {
                throw new InputException(
                    "%s: '%s' is not linear in the derivatives, so it has no meaning at a jump"
                        .formatted(formulas.get(row).origin(), formulas.get(row).text()));
              }
              return coefficients.dot(Vec.symbolsNamed(slopes));
            });
    HasProduct ability = (state, gradients) -> variables.at(linear, state, gradients);
    abilities.add(ability);
    Vec rest = product.substitute(level);
    if (!rest.isZero()) {
      sources.add(state -> state.evaluate(variables.names(), rest).negated());
    }
  }
}
