package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitialDataTest {
  @ParameterizedTest
  @CsvSource({
    "auto, 0.43",
    "bounded, 0.43",
    "auto, 0.5",
    "bounded, 0.5",
    "interpolate, 0.5",
    "point-values, 0.5"
  })
  void aStepStaysInItsRangeAndIsSharpOnABorder(String projection, double jump) {
    for (int degree : List.of(1, 4, 8)) {
      FieldSummary u = initial("if(x < " + jump + ", 3, 1)", projection, degree);

      assertThat(u.min()).isGreaterThan(1 - 1e-13);
      assertThat(u.max()).isLessThan(3 + 1e-13);
      assertThat(u.integral()).isCloseTo(1 + 2 * jump, within(jump == 0.5 ? 1e-13 : 1e-2));
      assertThat(u.l1Error()).isLessThan(jump == 0.5 ? 1e-13 : 0.25);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "l2", "interpolate"})
  void aPolynomialIsExact(String projection) {
    assertThat(initial("(x - 0.4)^2 * (1 + x)", projection, 3).maxError()).isLessThan(1e-14);
  }

  @Test
  void aFrontThinnerThanACellCountsAsAJump() {
    assertThat(initial("tanh(500 * (x - 0.43))", "l2", 4).max()).isGreaterThan(1.5);
    assertThat(initial("tanh(500 * (x - 0.43))", "auto", 4).max()).isLessThan(1 + 1e-13);
  }

  @Test
  void dataThatAreNotFiniteAreRefusedWithAPoint() {
    assertThatThrownBy(() -> initial("sqrt(x - 0.5)", "auto", 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is NaN at (0.");
  }

  private static FieldSummary initial(String profile, String projection, int degree) {
    return Cases.advection(
            "interval",
            4,
            profile,
            Cases.NO_LIMITER,
            "initial.projection=" + projection,
            "scheme.degree=" + degree,
            "time.end=0",
            "mesh.periodic=['x']")
        .run()
        .field("u");
  }
}
