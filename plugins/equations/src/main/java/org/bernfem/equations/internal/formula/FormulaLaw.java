package org.bernfem.equations.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.settings.Axes;

/** A conservation law written as formulas. The keys that it is given decide its abilities. */
public final class FormulaLaw implements ConservationLaw {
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
    List<Optional<List<Formula>>> byAxis =
        List.of(Optional.of(settings.fluxX()), settings.fluxY(), settings.fluxZ());
    Axes.requireKeys("flux", byAxis, dimension);
    for (int axis = 0; axis < dimension.count(); axis++) {
      fluxes.add(variables.onePerVariable(Axes.key("flux", axis), byAxis.get(axis).orElseThrow()));
    }
    abilities.addAll(new FormulaAbilities(settings, variables, dimension).all());
    if (waveSpeed.isEmpty()) {
      // The law itself would also claim an entropy.
      HasSignedSpeeds speeds = (left, right, normal) -> scalar.signedSpeeds(left, right, normal);
      abilities.add(speeds);
    }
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
        .map(
            given ->
                given.apply(state, normal).abs().max(given.apply(state, normal.negated()).abs()))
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
}
