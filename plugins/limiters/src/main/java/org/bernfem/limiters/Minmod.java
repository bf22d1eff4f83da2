package org.bernfem.limiters;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;

/**
 * The TVB minmod limiter, variable by variable. A face's deviation from the mean may not exceed the
 * differences of the means ahead of it and behind it. Where one does, the cell keeps only a linear
 * function, scaled to fit. On intervals it is that of Cockburn and Shu; on other shapes, behind
 * lies the mean of the faces that look the other way.
 */
@Cite(
    "Cockburn and Shu, \"TVB Runge-Kutta local projection discontinuous Galerkin finite element method for conservation laws II\"")
record Minmod(Minmod.Settings settings) implements StateLimiter {
  record Settings(
      @Setting(
              help =
                  "The M of the bound M h^2, below which a deviation is left alone: about the greatest second derivative of the smooth parts.",
              byDefault = "0",
              atLeast = 0)
          double curvature) {}

  /** Deviations this small beside the mean are round-off. */
  private static final double ROUND_OFF = 1e-12;

  @Override
  public Function<Cell.Node, Vec> limit(Cell cell) {
    Vec mean = cell.mean().values();
    LinearPart linear = new LinearPart(cell);
    List<Vec> traces = cell.faceMeans((inner, outer) -> inner.values());
    Expr slack =
        cell.measure().pow(2.0 / cell.element().shape().dimension()).times(settings.curvature());
    Vec exceeds = Vec.zero(mean.size());
    Vec shares = mean.map(value -> Expr.ONE);
    for (int face = 0; face < traces.size(); face++) {
      Vec ahead = cell.faces().get(face).neighbour().minus(mean);
      Vec behind = behind(cell, face);
      Vec deviation = traces.get(face).minus(mean);
      Vec ofLinear = linear.atFace(face);

      exceeds =
          exceeds.zip(
              Vec.of(
                  mean.size(),
                  k ->
                      share(
                              deviation.get(k),
                              ahead.get(k),
                              behind.get(k),
                              slack.plus(mean.get(k).abs().times(ROUND_OFF)))
                          .lessThan(Expr.ONE)),
              Expr::max);
      shares =
          shares.zip(
              Vec.of(
                  mean.size(),
                  k ->
                      share(
                          ofLinear.get(k),
                          ahead.get(k),
                          behind.get(k),
                          slack.plus(mean.get(k).abs().times(ROUND_OFF)))),
              Expr::min);
    }
    return linear.replacing(exceeds, shares);
  }

  /** The modified minmod of the three, over the first. */
  private static Expr share(Expr deviation, Expr ahead, Expr behind, Expr slack) {
    return Expr.choose(
        deviation.abs().greaterThan(slack),
        ahead.over(deviation).min(behind.over(deviation)).clip(Expr.ZERO, Expr.ONE),
        Expr.ONE);
  }

  /** The mean less that of the neighbours which lie opposite a face. */
  private static Vec behind(Cell cell, int face) {
    Vec sum = Vec.zero(cell.mean().values().size());
    Expr total = Expr.ZERO;
    for (Cell.Face other : cell.faces()) {
      Expr weight = other.area().dot(cell.faces().get(face).area()).negated().max(0);
      sum = sum.plus(cell.mean().values().minus(other.neighbour()).times(weight));
      total = total.plus(weight);
    }
    return sum.over(total);
  }
}
