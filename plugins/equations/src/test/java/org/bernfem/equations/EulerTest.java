package org.bernfem.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.gas.Euler;
import org.junit.jupiter.api.Test;

class EulerTest {
  private static final Euler EULER = new Euler(Euler.Settings.of(1.4), new Dimension(2));
  private static final double[] VARIABLES = {2, 6, -8, 32.5};

  @Test
  void reportsVelocityPressureAndMach() {
    List<Quantity> derived = EULER.derived(new State(Vec.constant(VARIABLES), Place.symbolic(2)));
    assertThat(derived)
        .extracting(Quantity::name)
        .containsExactly("velocity_x", "velocity_y", "pressure", "mach");
    assertThat(derived.stream().mapToDouble(quantity -> quantity.value().value()).toArray())
        .containsExactly(new double[] {3, -4, 3, 5 / Math.sqrt(2.1)}, within(1e-14));
  }

  @Test
  void takesAnyCompleteSetOfData() {
    for (Map<String, Integer> data :
        List.of(
            Map.of("density", 4, "velocity_x", 3, "velocity_y", -4, "pressure", 6),
            Map.of("density", 4, "momentum_x", 12, "velocity_y", -4, "pressure", 6),
            Map.of("density", 4, "momentum_x", 12, "momentum_y", -16, "energy", 65))) {
      Vec halved = EULER.fromGiven(new Data(data)).times(0.5);
      assertThat(new Evaluator(List.of(), halved).at()).containsExactly(VARIABLES, within(1e-14));
    }
  }

  private record Data(Map<String, Integer> numbers) implements GivenValues {
    @Override
    public boolean has(String name) {
      return numbers.containsKey(name);
    }

    @Override
    public Expr get(String name) {
      return Expr.of(numbers.get(name));
    }

    @Override
    public Vec toVariables(Equation equation) {
      throw new UnsupportedOperationException();
    }
  }
}
