package org.bernfem.equations.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.FieldFormulas;
import org.bernfem.equations.internal.settings.Lengths;

/** A gas whose equation of state is a formula. */
public final class FormulaGas implements GasLaw {
  private static final String INTERNAL_ENERGY = "internal_energy";

  record Settings(
      @Setting(
              help =
                  "The pressure: a formula in 'density', 'internal_energy' (for each volume) and the carried densities. Without the second, there is no variable 'energy'.")
          Formula pressure,
      @Setting(
              help =
                  "The names of further densities that the flow carries along, such as a fuel's. None may be negative.",
              byDefault = "[]")
          List<String> carried,
      @Setting(
              help =
                  "The right-hand side: one formula for each variable, which may use the fields.")
          Optional<List<Formula>> source,
      @Setting(help = "A further right-hand side, taken implicitly.")
          Optional<List<Formula>> stiffSource) {}

  private final Dimension dimension;
  private final List<String> variables;
  private final List<String> carried;
  private final Expr pressure;
  private final List<Object> abilities = new ArrayList<>();

  FormulaGas(Settings settings, Dimension dimension) {
    this.dimension = dimension;
    carried = settings.carried();
    Expr given =
        settings
            .pressure()
            .expression(
                Stream.concat(Stream.of("density", INTERNAL_ENERGY), settings.carried().stream())
                    .toList());
    List<String> names = new ArrayList<>(List.of("density"));
    names.addAll(dimension.components("momentum"));
    if (given.symbols().contains(INTERNAL_ENERGY)) {
      names.add("energy");
    }
    names.addAll(settings.carried());
    variables = new FormulaVariables(names, dimension).names();
    Vec momentum = Vec.symbolsNamed(dimension.components("momentum"));
    Expr kinetic = momentum.dot(momentum.over(Expr.symbol("density"))).times(0.5);
    pressure = given.substitute(Map.of(INTERNAL_ENERGY, Expr.symbol("energy").minus(kinetic)));
    settings
        .source()
        .<HasSource>map(own -> ofFields("source", own)::apply)
        .ifPresent(abilities::add);
    settings
        .stiffSource()
        .<HasStiffSource>map(own -> ofFields("stiff_source", own)::apply)
        .ifPresent(abilities::add);
  }

  private Function<State, Vec> ofFields(String key, List<Formula> formulas) {
    Lengths.requireOneEach(key, formulas.size(), "variable", variables);
    return state -> FieldFormulas.values(formulas, fields(state), state.place());
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public Dimension dimension() {
    return dimension;
  }

  @Override
  public boolean hasEnergy() {
    return variables.contains("energy");
  }

  @Override
  public Expr pressure(State state) {
    return state.evaluate(variables, Vec.of(pressure)).get(0);
  }

  /** A sink would make fuel out of a negative density of it. */
  @Override
  public List<Quantity> positiveQuantities(State state) {
    List<Quantity> all = new ArrayList<>(GasLaw.super.positiveQuantities(state));
    all.addAll(
        1,
        carried.stream()
            .map(name -> new Quantity(name, state.get(variables.indexOf(name))))
            .toList());
    return all;
  }

  @Override
  public <A> Optional<A> ability(Class<A> type) {
    return Stream.concat(Stream.of(this), abilities.stream())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }
}
