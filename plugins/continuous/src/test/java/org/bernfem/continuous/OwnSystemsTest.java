package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BinaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.FieldSummary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems that are no gas conserve too, and a faulty flux is refused. */
class OwnSystemsTest {
  private static final String SPECIES =
      Cases.grid("interval", 30)
          + """
    periodic = ["x"]
    [equation]
    type = "formula"
    variables = ["a", "b"]
    flux_x = ["a", "-b"]
    wave_speed = 1
    positive = ["a", "b"]
    [time]
    end = 0.3
    [initial]
    a = "if(abs(x - 0.5) < 0.2, 1, 0)"
    b = "if(abs(x - 0.4) < 0.2, 1, 0)"
    """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme={type='dg', limiters=['smooth-bounds', 'positivity']}",
        "scheme={type='cg', limiters=['smooth-bounds', 'positivity']}",
        Cases.LOCAL_BOUNDS
      })
  void oneSpeciesDoesNotCarryAnother(String change) {
    FieldSummary second = Cases.text(SPECIES, change).run().field("b");

    assertThat(second.integral()).isCloseTo(second.initialIntegral(), within(1e-13));
    assertThat(second.highest()).isLessThan(1.01);
  }

  @Test
  void whatIsLeftInAVacuumIsConserved() {
    FieldSummary second =
        Cases.text(
                SPECIES,
                Cases.LOCAL_BOUNDS,
                "equation.flux_x=['0', '-b + 1e-30 * b / max(a, 1e-3)']",
                "initial.a=0")
            .run()
            .field("b");

    assertThat(second.integral()).isCloseTo(second.initialIntegral(), within(1e-13));
  }

  @Test
  void aWaveSpeedThatIsNotEvenInTheNormalStillConserves() {
    FieldSummary depth =
        Cases.text(
                SPECIES,
                "equation.flux_x=['b', 'b^2/a + a^2/2']",
                "equation.positive=['a']",
                "equation.wave_speed='b/a*nx + sqrt(a)'",
                "initial={a='if(x < 0.5, 1, 0.1)', b=0}")
            .run()
            .field("a");

    assertThat(depth.integral()).isCloseTo(depth.initialIntegral(), within(1e-13));
  }

  private record TwoVariables(BinaryOperator<Vec> ofValuesAndDirection) implements ConservationLaw {
    @Override
    public List<String> variables() {
      return List.of("a", "b");
    }

    @Override
    public Vec flux(State state, Vec direction) {
      return ofValuesAndDirection.apply(state.values(), direction);
    }

    @Override
    public Expr waveSpeed(State state, Vec normal) {
      return Expr.ONE;
    }
  }

  private static void runWith(BinaryOperator<Vec> flux) {
    Cases.text(SPECIES, "equation={}")
        .module(binder -> binder.bind(Equation.class).toInstance(new TwoVariables(flux)))
        .run();
  }

  @Test
  void aFluxOfTheWrongFormIsRefused() {
    assertThatThrownBy(() -> runWith((values, direction) -> values))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ignores its direction for 'a'");
    assertThatThrownBy(() -> runWith((values, direction) -> direction))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1 components for the variables [a, b]");
  }
}
