package org.bernfem.boundaries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.boundaries.internal.GivenState;
import org.bernfem.boundaries.internal.Outflow;
import org.bernfem.boundaries.internal.Wall;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.scalar.Burgers;
import org.junit.jupiter.api.Test;

class BoundariesTest {
  private static final Euler EULER = new Euler(Euler.Settings.of(1.4), new Dimension(2));
  private static final Vec NORMAL = Vec.constant(0.6, 0.8);
  private static final Place PLACE = new Place(Vec.constant(2, 3), Expr.of(5), Expr.of(7));
  private static final State INNER = new State(Vec.constant(2, 5, 0, 9), PLACE);

  @Test
  void aWallMirrorsTheMomentumAndLetsNoMassOrEnergyThrough() {
    Vec outer = new Wall(EULER).outerValues(INNER, NORMAL);
    assertThat(numbers(outer)).containsExactly(new double[] {2, 1.4, -4.8, 9}, within(1e-14));
    double[] flux = numbers(EULER.flux(INNER, NORMAL).plus(EULER.flux(INNER.with(outer), NORMAL)));
    assertThat(flux[0]).isCloseTo(0, within(1e-14));
    assertThat(flux[3]).isCloseTo(0, within(1e-14));
  }

  @Test
  void aWallNeedsAVector() {
    assertThatThrownBy(() -> new Wall(new Burgers()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("HasVectorVariables", "outflow, state");
  }

  @Test
  void outflowRepeatsTheInnerState() {
    assertThat(numbers(new Outflow().outerValues(INNER, NORMAL))).containsExactly(2, 5, 0, 9);
  }

  @Test
  void aGivenStateIsTakenAtTheInnerPlace() {
    GivenValues values =
        new GivenValues() {
          @Override
          public boolean has(String name) {
            return false;
          }

          @Override
          public Expr get(String name) {
            throw new UnsupportedOperationException();
          }

          @Override
          public Vec toVariables(Equation equation) {
            return Vec.symbolsNamed(List.of("y", "z", "t", "material"));
          }
        };
    GivenState boundary = new GivenState(new GivenState.Settings(values), EULER);
    assertThat(numbers(boundary.outerValues(INNER, NORMAL))).containsExactly(3, 0, 5, 7);
  }

  private static double[] numbers(Vec constants) {
    return new Evaluator(List.of(), constants).at();
  }
}
