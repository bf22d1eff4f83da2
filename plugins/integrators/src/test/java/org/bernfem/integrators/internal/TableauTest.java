package org.bernfem.integrators.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.testkit.IntegratorContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class TableauTest {
  private static final double GAMMA = (3 + Math.sqrt(3)) / 6;

  private static final ExplicitTableau THREE_EIGHTHS =
      new ExplicitTableau(
          new Tableau(
              List.of(List.of(), List.of(1.0 / 3), List.of(-1.0 / 3, 1.0), List.of(1.0, -1.0, 1.0)),
              List.of(0.125, 0.375, 0.375, 0.125)));
  private static final ImplicitTableau CROUZEIX =
      new ImplicitTableau(
          new Tableau(List.of(List.of(GAMMA), List.of(1 - 2 * GAMMA, GAMMA)), List.of(0.5, 0.5)));
  private static final ImplicitTableau TRAPEZOID =
      new ImplicitTableau(new Tableau(List.of(List.of(), List.of(0.5, 0.5)), List.of(0.5, 0.5)));

  abstract static class Given extends IntegratorContract {
    private final TimeIntegrator integrator;
    private final int order;

    Given(TimeIntegrator integrator, int order) {
      super(integrator.getClass());
      this.integrator = integrator;
      this.order = order;
    }

    @Override
    protected TimeIntegrator create(Equation equation) {
      return integrator;
    }

    @Test
    void statesThePublishedOrder() {
      assertThat(integrator.order()).isEqualTo(order);
    }
  }

  @Nested
  class ThreeEighthsRule extends Given {
    ThreeEighthsRule() {
      super(THREE_EIGHTHS, 4);
    }

    /** Every four-stage method of order four is stable down to -2.785 on the real axis. */
    @Test
    void findsItsStabilityLimit() {
      assertThat(THREE_EIGHTHS.stabilityLimit()).isBetween(2.775, 2.785);
    }
  }

  @Nested
  class CrouzeixsMethod extends Given {
    CrouzeixsMethod() {
      super(CROUZEIX, 3);
    }
  }

  @Nested
  class TrapezoidalRule extends Given {
    TrapezoidalRule() {
      super(TRAPEZOID, 2);
    }
  }
}
