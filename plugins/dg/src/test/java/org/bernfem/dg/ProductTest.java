package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProductTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[blend, positivity]",
        "[{type='blend', indicator={type='formula', strength=0.5}}, 'positivity']"
      })
  void twoLayersStayAtRestOverABump(String limiters) {
    Summary summary =
        Cases.example(
                "two-layer-water",
                "define.level=0.6",
                "mesh.cells=[12]",
                "time.end=1",
                "scheme.limiters=" + limiters)
            .run();
    assertThat(summary.field("q_x").highest() - summary.field("q_x").lowest()).isLessThan(1e-12);
  }

  /** Its discharges are round-off, which must not count as jumps. */
  @Test
  void aLakeOverASmoothBumpIsNotLimited() {
    Summary summary = Cases.example("two-layer-water", "define.level=0.6").run();
    assertThat(summary.limitedShare().orElseThrow()).isLessThan(0.01);
    assertThat(summary.field("bottom").max()).isCloseTo(0.25, within(1e-4));
  }

  @Test
  void anInternalWaveConvergesAtFullOrder() {
    double order =
        Cases.order(
            cells ->
                Cases.example(
                        "two-layer-water",
                        "mesh.cells=[" + cells + "]",
                        "mesh.periodic=['x']",
                        "boundary={}",
                        "initial={}",
                        "scheme.degree=3",
                        "time.end=1",
                        "define.w='0.05 * sin(pi / 5 * (x - t))'",
                        "exact={manufactured=true, upper='0.5 - w', lower='0.4 + w', p_x='-w', q_x='w', bottom='0.1 * cos(pi / 5 * x)'}")
                    .run()
                    .field("lower")
                    .l2Error(),
            10);
    assertThat(order).isGreaterThan(3.7);
  }

  /** Along the straight path, u du is the jump of u²/2, so the shock has the conservative speed. */
  @ParameterizedTest
  @CsvSource({"interval, [bounded-blend]", "interval, [local-bounds]", "triangle, [bounded-blend]"})
  void aShockOfBurgersProductHasItsSpeed(String cell, String limiters) {
    boolean isPlane = Cases.dimension(cell) == 2;
    FieldSummary u =
        Cases.advection(
                cell,
                1,
                "if(x < 0.25 + 1.5 * t, 2, 1)",
                "mesh.cells=" + (isPlane ? "[32, 1]" : "[32]"),
                "scheme.limiters=" + limiters,
                "time.end=0.3",
                "equation={type='formula', variables=['u'], flux_x=[0], product=['u * dx(u)'], wave_speed='abs(u * nx)'"
                    + (isPlane ? ", flux_y=[0]}" : "}"))
            .run()
            .field("u");
    assertThat(u.integral()).isCloseTo(1.7, within(1e-5));
    assertThat(u.l1Error()).isLessThan(0.02);
  }

  @Test
  void aSlopeOfThePlaceIsASource() {
    Summary summary =
        Cases.advection(
                "interval",
                4,
                "x^2 - 2 * t * x + t^2 - 3 * t",
                "equation={type='formula', variables=['u'], flux_x=[0], product=['dx(u + 3 * x)'], wave_speed=1}",
                Cases.NO_LIMITER,
                "time.cfl=0.1")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dx(u)^2", "abs(dx(u))", "dx(u) > 0"})
  void aProductMustBeLinearInTheDerivatives(String product) {
    assertThatThrownBy(
            () ->
                Cases.advection(
                        "interval",
                        2,
                        "a",
                        "equation={type='formula', variables=['u'], flux_x=[0], wave_speed=1, product=['"
                            + product
                            + "']}")
                    .open())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("equation.product", "not linear in the derivatives");
  }
}
