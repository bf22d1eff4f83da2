package org.bernfem.equations.internal.water;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/** A given elevation outside, with the discharge inside: (6) and (17) of Hauck et al. */
public final class OpenSea implements BoundaryCondition {
  record Settings(
      @Setting(help = "The elevation without the tide.", byDefault = "0") Expr elevation,
      @Setting(
              help =
                  "The tide, as [amplitude, period, phase in radians] for each term A cos(2 pi t / period - phase).",
              byDefault = "[]")
          List<List<Expr>> constituents) {}

  private final ShallowWater water;
  private final Expr elevation;

  OpenSea(Settings settings, ShallowWater water) {
    this.water = water;
    elevation =
        settings.constituents().stream()
            .map(OpenSea::wave)
            .reduce(settings.elevation(), Expr::plus);
  }

  private static Expr wave(List<Expr> constituent) {
    if (constituent.size() != 3
        || (constituent.get(1).isConstant() && constituent.get(1).value() <= 0)) {
      throw new InputException(
          "each of the 'constituents' is [amplitude, period, phase] with a positive period, such as [0.4, 44712, 0]");
    }
    Expr angle = Expr.symbol("t").times(2 * Math.PI).over(constituent.get(1));
    return constituent.get(0).times(angle.minus(constituent.get(2)).cos());
  }

  @Override
  public Vec outerValues(State inner, Vec normal) {
    Expr depth = inner.place().evaluate(elevation).minus(water.bottom(inner)).max(0);
    Vec discharge =
        water.discharge(inner).times(Hydrostatics.carriedShare(ShallowWater.depth(inner), depth));
    // A level alone cannot feed a supercritical inflow, whose speed would feed back on itself.
    Expr critical = depth.times(water.celerity(depth));
    Expr inflow = discharge.dot(normal).negated();
    return water.values(
        depth,
        discharge.times(Expr.choose(inflow.greaterThan(critical), critical.over(inflow), Expr.ONE)),
        water.bottom(inner));
  }
}
