package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.core.Run;
import org.bernfem.testing.Cases;
import org.bernfem.testkit.IndicatorContract;
import org.bernfem.testkit.Law;
import org.bernfem.testkit.LimiterContract;
import org.bernfem.testkit.StateLimiterContract;
import org.junit.jupiter.api.Test;

/**
 * Wrong indicators and state limiters are caught, and a limiter may bound a quantity of its own.
 */
class CellContractsTest {
  record Absolute() implements Indicator {
    @Override
    public Expr strength(Cell cell) {
      return cell.nodes()
          .max(node -> node.state().values())
          .minus(cell.nodes().min(node -> node.state().values()))
          .get(0);
    }
  }

  record Clipping() implements StateLimiter {
    @Override
    public Function<Cell.Node, Vec> limit(Cell cell) {
      return node -> node.state().values().with(0, node.state().get(0).max(0.6));
    }
  }

  /** Passes a flux only if it keeps the specific entropy above its local least value. */
  record LeastEntropy(HasEntropy law) implements PairLimiter, HasLocalBounds {
    private Expr specific(State state) {
      return law.entropy(state).over(state.get(0)).negated();
    }

    private static State reached(Pair pair, Vec flux) {
      return pair.left()
          .state()
          .with(pair.left().scaledBarState().plus(flux).over(pair.viscosity().times(2)));
    }

    @Override
    public int boundCount(int variables) {
      return 1;
    }

    @Override
    public Bounds boundsFrom(Pair pair) {
      Expr least =
          specific(pair.left().state())
              .min(specific(pair.right().state()))
              .min(specific(reached(pair, Vec.zero(pair.left().scaledBarState().size()))));
      return new Bounds(Vec.of(least), Vec.constant(Double.MAX_VALUE));
    }

    private Expr fits(Pair pair, Vec flux) {
      return pair.left().bounds().lower().get(0).atMost(specific(reached(pair, flux)));
    }

    @Override
    public Vec limit(Pair pair, Vec flux) {
      return flux.times(fits(pair, flux).and(fits(pair.reversed(), flux.negated())));
    }
  }

  record Careless(HasEntropy law) implements PairLimiter, HasLocalBounds {
    @Override
    public int boundCount(int variables) {
      return 1;
    }

    @Override
    public Bounds boundsFrom(Pair pair) {
      return new LeastEntropy(law).boundsFrom(pair);
    }

    @Override
    public Vec limit(Pair pair, Vec flux) {
      return flux.times(0.01);
    }
  }

  private static LimiterContract onGas(Class<? extends PairLimiter> type) {
    return new LimiterContract(type) {
      @Override
      protected List<Law> laws() {
        return List.of(Law.gas());
      }
    };
  }

  @Test
  void wrongOnesAreCaught() {
    assertThatThrownBy(new IndicatorContract(Absolute.class) {}::unitsDoNotMatter)
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(new StateLimiterContract(Clipping.class) {}::theMeansAreKept)
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(onGas(Careless.class)::aPairLimiterKeepsTheBoundsThatItClaims)
        .hasMessageContaining("limited quantity");
  }

  @Test
  void aLimiterKeepsTheLeastSpecificEntropy() {
    onGas(LeastEntropy.class).aPairLimiterKeepsTheBoundsThatItClaims();
    // The gas on the left has the least, which is 0.
    try (Run run =
        Cases.example("sonic-sod", "mesh.cells=[40]", "scheme.limiters=[least-entropy]")
            .plugin(registry -> registry.add("least-entropy", LeastEntropy.class, ""))
            .open()) {
      run.run();
      for (int cell = 0; cell < 40; cell++) {
        double[][] u = run.field().coefficients(cell);
        for (int k = 0; k < u[0].length; k++) {
          assertThat(0.4 * (u[2][k] - u[1][k] * u[1][k] / (2 * u[0][k])) / Math.pow(u[0][k], 1.4))
              .isGreaterThan(1 - 1e-10);
        }
      }
    }
  }
}
