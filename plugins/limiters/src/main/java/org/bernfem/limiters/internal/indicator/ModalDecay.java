package org.bernfem.limiters.internal.indicator;

import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;

/** The share of a quantity's energy that lies in the highest degree, on a logarithmic ramp. */
@Cite("Persson and Peraire, \"Sub-cell shock capturing for discontinuous Galerkin methods\"")
public final class ModalDecay implements Indicator {
  record Settings(
      @Setting(help = Watched.HELP, defaultFrom = Watched.Names.class) List<String> watch,
      @Setting(
              help = "The share at the middle of the ramp, times the degree's fourth power.",
              byDefault = "1e-3",
              above = 0)
          double threshold,
      @Setting(help = "Half the ramp's width, in decades.", byDefault = "1", above = 0)
          double width) {}

  private final Settings settings;
  private final ConservationLaw law;
  private final int dimension;
  private final Watched watched;

  ModalDecay(Settings settings, ConservationLaw law, Dimension dimension) {
    this.settings = settings;
    this.law = law;
    this.dimension = dimension.count();
    watched = new Watched(settings.watch(), law, dimension);
  }

  /**
   * A quantity that is near zero, as a momentum may be, is measured against its flux over the wave
   * speed.
   */
  @Override
  public Expr strength(Cell cell) {
    int degree = Math.max(1, cell.element().degree());
    State mean = cell.mean();
    Vec top =
        cell.points()
            .sum(
                point ->
                    watched
                        .levelled(point.state())
                        .minus(watched.levelled(point.state().with(point.projected(degree - 1))))
                        .map(Expr::squared)
                        .times(point.weight()));
    Vec whole =
        cell.points()
            .sum(point -> watched.at(point.state()).map(Expr::squared).times(point.weight()));
    for (int k = 0; k < dimension; k++) {
      Vec along = Vec.unit(dimension, k);
      whole =
          whole.zip(
              watched
                  .change(
                      mean,
                      law.flux(mean, along).over(law.waveSpeed(mean, along).max(Double.MIN_NORMAL)))
                  .map(Expr::squared),
              Expr::max);
    }
    Expr share =
        Jumps.greatest(top.zip(whole, (part, all) -> part.over(all.max(Double.MIN_NORMAL))));
    Expr place =
        share
            .times(Math.pow(degree, 4) / settings.threshold())
            .max(Double.MIN_NORMAL)
            .log()
            .times(1 / (Math.log(10) * settings.width()));
    return Expr.choose(
        place.greaterThan(Expr.of(-1)),
        place.min(1).times(Math.PI / 2).sin().plus(1).times(0.5),
        Expr.ZERO);
  }
}
