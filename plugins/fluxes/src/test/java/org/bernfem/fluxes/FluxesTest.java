package org.bernfem.fluxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.gas.Acoustics;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.scalar.Advection;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.equations.internal.water.ShallowWater;
import org.bernfem.fluxes.internal.Hll;
import org.bernfem.fluxes.internal.Hllc;
import org.bernfem.fluxes.internal.Mean;
import org.bernfem.fluxes.internal.Upwind;
import org.bernfem.toolkit.internal.flux.LaxFriedrichs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FluxesTest {
  private static final Dimension SPACE = new Dimension(3);
  private static final Euler EULER = new Euler(Euler.Settings.of(1.4), SPACE);
  private static final Acoustics ACOUSTICS = new Acoustics(SPACE);
  private static final Burgers BURGERS = new Burgers();

  /** Its velocity is along x, and the number of the material. */
  private static final Advection ADVECTION =
      new Advection(
          new Advection.Settings(
              List.of(Expr.symbol("material"), Expr.ZERO, Expr.ZERO), Optional.empty()),
          SPACE);

  private static final Vec ALONG_X = Vec.unit(3, 0);
  private static final Vec OBLIQUE = Vec.constant(2.0 / 7, -3.0 / 7, 6.0 / 7);

  private final Random random = new Random(2);

  static Stream<Arguments> fluxes() {
    List<Arguments> fluxes = new ArrayList<>(List.of(Arguments.of(new Hllc(EULER), EULER)));
    for (ConservationLaw law : List.of(EULER, ACOUSTICS, BURGERS, ADVECTION)) {
      for (NumericalFlux flux :
          List.of(new LaxFriedrichs(law), new Hll(law), upwind(law), new Mean(law))) {
        fluxes.add(Arguments.of(flux, law));
      }
    }
    return fluxes.stream();
  }

  @ParameterizedTest
  @MethodSource("fluxes")
  void isConsistentAndConservative(NumericalFlux flux, ConservationLaw law) {
    for (int trial = 0; trial < 100; trial++) {
      State left = randomState(law);
      State right = randomState(law);
      assertClose(flux.flux(left, left, OBLIQUE), law.flux(left, OBLIQUE));
      assertClose(
          flux.flux(left, right, OBLIQUE), flux.flux(right, left, OBLIQUE.negated()).negated());
    }
  }

  @Test
  void supersonicFlowIsTakenFromUpwind() {
    State left = gas(1, OBLIQUE.times(5).plus(ALONG_X), 1);
    State right = gas(0.4, OBLIQUE.times(7), 2);
    for (NumericalFlux flux : List.of(new Hll(EULER), new Hllc(EULER), upwind(EULER))) {
      assertClose(flux.flux(left, right, OBLIQUE), EULER.flux(left, OBLIQUE));
      assertClose(flux.flux(left, right, OBLIQUE.negated()), EULER.flux(right, OBLIQUE.negated()));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void hllcAndRoeKeepAContactWithShear(double speed) {
    State left = gas(1, Vec.constant(3, 2, 0).plus(OBLIQUE.times(speed)), 2);
    State right = gas(0.1, OBLIQUE.times(speed), 2);
    assertClose(new Hllc(EULER).flux(left, right, OBLIQUE), EULER.flux(left, OBLIQUE));
    assertClose(upwind(EULER).flux(left, right, OBLIQUE), EULER.flux(left, OBLIQUE));
  }

  @Test
  void roeKeepsAStandingShock() {
    // Mach 2: the density grows by 8/3 and the pressure by 9/2.
    State ahead = gas(1.4, OBLIQUE.times(2), 1);
    State behind = gas(1.4 * 8 / 3, OBLIQUE.times(0.75), 4.5);
    assertClose(upwind(EULER).flux(ahead, behind, OBLIQUE), EULER.flux(ahead, OBLIQUE));
  }

  @Test
  void roeTakesAFastStreamOfWaterFromUpstream() {
    Formula zero = Formula.parse("0", "friction");
    ShallowWater water =
        new ShallowWater(
            new ShallowWater.Settings(
                1,
                Optional.empty(),
                Expr.ZERO,
                zero,
                zero,
                false,
                Optional.empty(),
                Optional.empty(),
                1e-8,
                0,
                Optional.empty(),
                Optional.empty()),
            new Dimension(2),
            name -> Optional.empty());
    State upstream = new State(Vec.constant(1, 3, 2), Place.symbolic(2));
    Vec normal = Vec.constant(0.6, 0.8);

    assertClose(
        upwind(water).flux(upstream, upstream.with(Vec.constant(0.5, 0.5, 2)), normal),
        water.flux(upstream, normal));
  }

  @Test
  void hllcStatesAverageToTheHllState() {
    State left = gas(1, Vec.constant(0.2, 0.5, -0.1), 1);
    State right = gas(0.125, Vec.constant(-0.3, 0, 0.4), 0.1);
    HasSignedSpeeds.Speeds outer = EULER.signedSpeeds(left, right, OBLIQUE);
    Expr contact = EULER.contactSpeed(left, right, OBLIQUE, outer);
    Vec fan =
        EULER
            .starValues(left, OBLIQUE, outer.slowest(), contact)
            .times(contact.minus(outer.slowest()))
            .plus(
                EULER
                    .starValues(right, OBLIQUE, outer.fastest(), contact)
                    .times(outer.fastest().minus(contact)));
    Vec swept = right.values().times(outer.fastest()).minus(left.values().times(outer.slowest()));
    assertClose(fan, swept.plus(EULER.flux(left, OBLIQUE)).minus(EULER.flux(right, OBLIQUE)));
  }

  @Test
  void hllUsesTheExtremeCharacteristicSpeeds() {
    // The sound speeds are 1 and 2, so the waves run at -2 and 2.5.
    Vec flux =
        new Hll(EULER).flux(gas(1.4, ALONG_X.times(1.5), 1), gas(0.7, Vec.zero(3), 2), ALONG_X);
    assertThat(flux.get(0).value()).isCloseTo((2.5 * 2.1 + 5 * 0.7) / 4.5, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-320})
  void hllIsFiniteWhereNoWaveMoves(double value) {
    Vec left = Vec.symbolsNamed(List.of("u"));
    Vec flux = new Hll(BURGERS).flux(state(1, 0).with(left), state(1, 0), ALONG_X);
    assertThat(new Evaluator(List.of("u"), flux).at(value))
        .containsExactly(new double[] {0}, within(1e-300));
  }

  @Test
  void nothingFlowsBetweenColdGasesThatPart() {
    for (NumericalFlux flux : List.of(new Hll(EULER), new Hllc(EULER))) {
      assertClose(
          flux.flux(gas(1, ALONG_X.negated(), 0), gas(2, ALONG_X, 0), ALONG_X), Vec.zero(5));
    }
  }

  @Test
  void acousticUpwindingSolvesTheRiemannProblem() {
    Vec flux = upwind(ACOUSTICS).flux(state(0, 3, 1, 5, 0), state(0, 1, -2, 0, 7), ALONG_X);
    assertClose(flux, Vec.constant(-0.5 + 1, 2 + 1.5, 0, 0));
  }

  @Test
  void scalarUpwindingFollowsTheRoeSpeed() {
    assertClose(upwind(BURGERS).flux(state(0, 3), state(0, -1), ALONG_X), Vec.constant(4.5));
    assertClose(upwind(BURGERS).flux(state(0, 1), state(0, -4), ALONG_X), Vec.constant(8));
  }

  @Test
  void eachSideKeepsItsMaterial() {
    for (ConservationLaw law : List.of(ADVECTION, new WithoutAbilities(ADVECTION))) {
      assertClose(upwind(law).flux(state(1, 3), state(5, 2), ALONG_X), Vec.constant(3));
      assertClose(new Mean(law).flux(state(1, 3), state(5, 2), ALONG_X), Vec.constant(6.5));
      assertClose(
          new LaxFriedrichs(law).flux(state(1, 3), state(5, 2), ALONG_X),
          Vec.constant(6.5 + 5 * (3 - 2) / 2.0));
    }
  }

  @Test
  void aMissingAbilityIsNamedWithTheFluxesThatFit() {
    ConservationLaw plain = new WithoutAbilities(EULER);
    assertThatThrownBy(() -> new Hll(plain))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("HasSignedSpeeds", "slowest_wave", ": lax-friedrichs, mean");
    assertThatThrownBy(() -> upwind(plain)).hasMessageContaining("HasRoeMatrix");
    assertThatThrownBy(() -> new Hllc(BURGERS))
        .hasMessageContainingAll("HasContactWave", "lax-friedrichs, hll, upwind, mean");
  }

  private record WithoutAbilities(ConservationLaw law) implements ConservationLaw {
    @Override
    public List<String> variables() {
      return law.variables();
    }

    @Override
    public Vec flux(State state, Vec direction) {
      return law.flux(state, direction);
    }

    @Override
    public Expr waveSpeed(State state, Vec normal) {
      return law.waveSpeed(state, normal);
    }
  }

  private State randomState(ConservationLaw law) {
    if (law instanceof Euler) {
      Vec velocity = Vec.constant(random.doubles(3, -2, 2).toArray());
      return gas(random.nextDouble(0.1, 2), velocity, random.nextDouble(0.1, 2));
    }
    return state(random.nextInt(-2, 3), random.doubles(law.variables().size(), -2, 2).toArray());
  }

  private static State gas(double density, Vec velocity, double pressure) {
    Expr energy = velocity.dot(velocity).times(density / 2).plus(pressure / 0.4);
    return state(0)
        .with(Vec.constant(density).concat(velocity.times(density)).concat(Vec.of(energy)));
  }

  private static State state(int material, double... values) {
    return new State(Vec.constant(values), new Place(Vec.zero(3), Expr.ZERO, Expr.of(material)));
  }

  private static void assertClose(Vec actual, Vec expected) {
    assertThat(new Evaluator(List.of(), actual).at())
        .containsExactly(new Evaluator(List.of(), expected).at(), within(1e-12));
  }

  private static Upwind upwind(ConservationLaw law) {
    return new Upwind(law, law instanceof ShallowWater ? new Dimension(2) : SPACE, doubt -> {});
  }
}
