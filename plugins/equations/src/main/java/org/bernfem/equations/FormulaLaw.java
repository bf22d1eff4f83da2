package org.bernfem.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;

/** A conservation law written as formulas. The keys that it is given decide its abilities. */
final class FormulaLaw implements ConservationLaw {
  private final FormulaVariables variables;
  private final List<Function<State, Vec>> fluxes = new ArrayList<>();
  private final Optional<BiFunction<State, Vec, Expr>> waveSpeed;

  /** What gives a scalar's speeds, if the user does not. */
  private final ScalarLaw scalar =
      (u, place) ->
          Vec.of(
              fluxes.stream().map(flux -> flux.apply(new State(Vec.of(u), place)).get(0)).toList());

  private final List<Object> abilities = new ArrayList<>();

  FormulaLaw(FormulaSettings settings, Dimension dimension) {
    variables = new FormulaVariables(settings.variables(), dimension);
    waveSpeed = settings.waveSpeed().map(variables::ofStateAndNormal);
    if (waveSpeed.isEmpty() && settings.variables().size() > 1) {
      throw new InputException(
          "'wave_speed' is missing: the largest wave speed along nx, ny, nz. Only a scalar law may leave it out");
    }
    addFlux(0, Optional.of(settings.fluxX()), dimension);
    addFlux(1, settings.fluxY(), dimension);
    addFlux(2, settings.fluxZ(), dimension);
    settings.source().ifPresent(this::addSource);
    addPositiveQuantities(settings.positive());
    addEntropy(settings, dimension);
    addDerived(settings.derived());
    addSignedSpeeds(settings);
    if (waveSpeed.isEmpty()) {
      // The law itself would also claim an entropy.
      HasSignedSpeeds speeds = (left, right, normal) -> scalar.signedSpeeds(left, right, normal);
      abilities.add(speeds);
    }
    addVectors(settings.vectors().orElseGet(variables::vectorsByName));
  }

  @Override
  public List<String> variables() {
    return variables.names();
  }

  @Override
  public Vec flux(State state, Vec direction) {
    Vec flux = Vec.zero(variables().size());
    for (int axis = 0; axis < fluxes.size(); axis++) {
      flux = flux.plus(fluxes.get(axis).apply(state).times(direction.get(axis)));
    }
    return flux;
  }

  @Override
  public Expr waveSpeed(State state, Vec normal) {
    return waveSpeed
        .map(given -> given.apply(state, normal).abs())
        .orElseGet(() -> scalar.waveSpeed(state, normal));
  }

  @Override
  public Expr waveSpeed(State left, State right, Vec normal) {
    return waveSpeed.isPresent()
        ? ConservationLaw.super.waveSpeed(left, right, normal)
        : scalar.waveSpeed(left, right, normal);
  }

  @Override
  public <A> Optional<A> ability(Class<A> type) {
    return Stream.concat(Stream.of(this), abilities.stream())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  private void addFlux(int axis, Optional<List<Formula>> formulas, Dimension dimension) {
    String key = "flux_" + "xyz".charAt(axis);
    if (formulas.isPresent() != (axis < dimension.count())) {
      throw new InputException(
          "'%s' is %s, but a %dD mesh takes exactly: %s"
              .formatted(
                  key,
                  formulas.isPresent() ? "given" : "missing",
                  dimension.count(),
                  String.join(", ", dimension.components("flux"))));
    }
    formulas.ifPresent(given -> fluxes.add(variables.onePerVariable(key, given)));
  }

  private void addSource(List<Formula> formulas) {
    HasSource source = variables.onePerVariable("source", formulas)::apply;
    abilities.add(source);
  }

  private void addPositiveQuantities(List<Formula> formulas) {
    if (formulas.isEmpty()) {
      return;
    }
    Function<State, Vec> values = variables.ofState(formulas);
    HasPositiveQuantities quantities =
        state ->
            IntStream.range(0, formulas.size())
                .mapToObj(
                    k -> new Quantity(formulas.get(k).text().strip(), values.apply(state).get(k)))
                .toList();
    abilities.add(quantities);
  }

  private void addDerived(List<Formula> formulas) {
    List<String> names = formulas.stream().map(formula -> formula.text().strip()).toList();
    if (!names.stream().allMatch(name -> name.matches("\\p{L}[\\p{L}\\d_]*"))) {
      throw new InputException(
          "'derived' holds " + names + ", but takes names; put each formula in [define]");
    }
    if (!names.isEmpty()) {
      abilities.add(new Derived(variables(), names, variables.ofState(formulas)));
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
    Lengths.requireOneEach("entropy_flux", flux.size(), "axis of the mesh", dimension.axes());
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
