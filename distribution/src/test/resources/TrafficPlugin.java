package outsider;

import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.plugin.Setting;

/** An equation and a limiter as an outsider writes them, with the api alone. */
public class TrafficPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add("traffic", Traffic.class, "Cars on a road");
    registry.add("unit-range", UnitRange.class, "Keeps the first variable in [0, 1]");
  }

  record Settings(
      @Setting(help = "The speed on an empty road.", byDefault = "1", above = 0)
          double speedLimit) {}

  record Traffic(Settings settings) implements ConservationLaw {
    @Override
    public List<String> variables() {
      return List.of("cars");
    }

    @Override
    public Vec flux(State state, Vec direction) {
      Expr speed = Expr.ONE.minus(state.get(0)).times(settings.speedLimit());
      return state.values().times(speed.times(direction.get(0)));
    }

    @Override
    public Expr waveSpeed(State state, Vec normal) {
      return state.get(0).times(2).minus(1).times(normal.get(0)).abs().times(settings.speedLimit());
    }
  }

  static class UnitRange implements PairLimiter {
    @Override
    public Vec limit(Pair pair, Vec flux) {
      Expr full = pair.viscosity().times(2);
      Expr left = pair.left().scaledBarState().get(0);
      Expr right = pair.right().scaledBarState().get(0);
      Expr mostGained = full.minus(left).min(right).max(0);
      Expr mostLost = full.minus(right).min(left).max(0);
      return flux.with(0, flux.get(0).clip(mostLost.negated(), mostGained));
    }
  }
}
