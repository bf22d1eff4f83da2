package org.bernfem.equations.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasBoundedQuantities;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.settings.Axes;

/** The abilities that the optional keys give a {@link FormulaLaw}. */
final class FormulaAbilities {
  private final FormulaVariables variables;
  private final List<Object> abilities = new ArrayList<>();

  FormulaAbilities(FormulaSettings settings, FormulaVariables variables, Dimension dimension) {
    this.variables = variables;
    abilities.addAll(new FormulaTerms(settings, variables, dimension).all());
    quantities(settings.positive())
        .<HasPositiveQuantities>map(own -> own::apply)
        .ifPresent(abilities::add);
    quantities(settings.bounded())
        .<HasBoundedQuantities>map(own -> own::apply)
        .ifPresent(abilities::add);
    addEntropy(settings, dimension);
    addDerived(settings.derived());
    addSignedSpeeds(settings);
    addVectors(settings.vectors().orElseGet(variables::vectorsByName));
  }

  List<Object> all() {
    return abilities;
  }

  /** Formulas of the state, named by their texts; nothing if there are none. */
  private Optional<Function<State, List<Quantity>>> quantities(List<Formula> formulas) {
    Function<State, Vec> values = variables.ofState(formulas);
    return formulas.isEmpty()
        ? Optional.empty()
        : Optional.of(
            state ->
                IntStream.range(0, formulas.size())
                    .mapToObj(
                        k ->
                            new Quantity(
                                formulas.get(k).text().strip(), values.apply(state).get(k)))
                    .toList());
  }

  private void addDerived(List<Formula> formulas) {
    List<String> names = FormulaVariables.namesOf(formulas);
    if (!names.isEmpty()) {
      abilities.add(new Derived(variables.names(), names, variables.ofState(formulas)));
    }
  }

  private record Derived(List<String> own, List<String> names, Function<State, Vec> values)
      implements HasDerivedVariables {
    @Override
    public List<Quantity> derived(State state) {
      Vec all = values.apply(state);
      return IntStream.range(0, names.size())
          .mapToObj(k -> new Quantity(names.get(k), all.get(k)))
          .toList();
    }

    @Override
    public Vec fromGiven(GivenValues given) {
      return Vec.of(own.stream().map(given::get).toList());
    }
  }

  private void addEntropy(FormulaSettings settings, Dimension dimension) {
    Optional<Function<State, Vec>> entropy =
        settings.entropy().map(List::of).map(variables::ofState);
    if (settings.entropyFlux().isEmpty()) {
      entropy
          .<HasEntropy>map(value -> state -> value.apply(state).get(0))
          .ifPresent(abilities::add);
      return;
    }
    if (entropy.isEmpty()) {
      throw new InputException("'entropy_flux' is given without the 'entropy' whose flux it is");
    }
    List<Formula> flux = settings.entropyFlux().get();
    Axes.requireOneEach("entropy_flux", flux.size(), dimension);
    abilities.add(new EntropyPair(entropy.get(), variables.ofState(flux)));
  }

  private void addSignedSpeeds(FormulaSettings settings) {
    if (settings.slowestWave().isEmpty() && settings.fastestWave().isEmpty()) {
      return;
    }
    if (settings.slowestWave().isEmpty() || settings.fastestWave().isEmpty()) {
      throw new InputException(
          "'slowest_wave' and 'fastest_wave' go together: give both or neither");
    }
    BiFunction<State, Vec, Expr> slowest = variables.ofStateAndNormal(settings.slowestWave().get());
    BiFunction<State, Vec, Expr> fastest = variables.ofStateAndNormal(settings.fastestWave().get());
    HasSignedSpeeds speeds =
        (left, right, normal) ->
            new HasSignedSpeeds.Speeds(
                slowest.apply(left, normal).min(slowest.apply(right, normal)),
                fastest.apply(left, normal).max(fastest.apply(right, normal)));
    abilities.add(speeds);
  }

  private void addVectors(List<List<String>> vectors) {
    List<List<Integer>> indices = variables.indices(vectors);
    if (!indices.isEmpty()) {
      HasVectorVariables ability = () -> indices;
      abilities.add(ability);
    }
  }

  private record EntropyPair(Function<State, Vec> value, Function<State, Vec> flux)
      implements HasEntropyFlux {
    @Override
    public Expr entropy(State state) {
      return value.apply(state).get(0);
    }

    @Override
    public Expr entropyFlux(State state, Vec direction) {
      return flux.apply(state).dot(direction);
    }
  }
}
