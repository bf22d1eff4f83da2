package org.bernfem.schemes.internal.continuous;

import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.schemes.internal.cells.CellMass;
import org.bernfem.schemes.internal.cells.CellProgram;
import org.bernfem.schemes.internal.cells.FieldPass;
import org.bernfem.schemes.internal.cells.GalerkinRate;
import org.bernfem.schemes.internal.cells.Passes;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;

/**
 * The rate of the continuous Galerkin scheme. It is the L2 projection of DG's rate for the same
 * state, since DG's terms on inner faces cancel.
 *
 * <p>Each cell's <em>share</em> is that rate plus what the cell's own moments differ by, over the
 * lumped mass. The shares average to the rate, and a cell's total is that of DG. So they may be
 * limited as DG's rates are, and conserve however roughly the projection is solved.
 */
public final class ContinuousTarget {
  private final int width;
  private final double[] ownRates;
  private final double[] loads;
  private final double[] rate;
  private final double[] shares;
  private final Runnable ownPass;
  private final FieldPass sharePass;
  private final Continuity.L2Projection projection;

  /** What computes the rate that a batch would have as DG. */
  public interface OwnRate {
    /** Computes it, from a state whose ghosts are there. */
    void compute(Frame frame, Batch batch);

    /** The rate at node k, in iteration k. */
    Vec rate(Loop loop);

    /** That of the plain DG scheme. */
    static OwnRate of(GalerkinRate galerkin) {
      return new OwnRate() {
        @Override
        public void compute(Frame frame, Batch batch) {
          galerkin.evaluate(frame, batch);
          galerkin.compute(frame, batch);
        }

        @Override
        public Vec rate(Loop loop) {
          return galerkin.rate(loop);
        }
      };
    }
  }

  /**
   * Adds the routines.
   *
   * @param groups for each group of the passes
   * @param shares the field that receives the shares
   */
  public ContinuousTarget(
      Passes<?> passes, Continuity continuity, List<OwnRate> groups, double[] shares) {
    this.shares = shares;
    width = passes.space().width();
    ownRates = passes.space().layout().newArray(width);
    loads = passes.space().layout().newArray(width);
    rate = passes.space().layout().newArray(width);
    projection = continuity.projection(width);
    ownPass = ownRatePass(passes, groups, ownRates);
    sharePass = new FieldPass(passes, this::writeShares);
  }

  /** The pass that writes the rates of DG into a field. */
  public static FieldPass ownRatePass(Passes<?> passes, List<OwnRate> groups, double[] into) {
    return FieldPass.withGhosts(
        passes,
        pass -> {
          OwnRate own = groups.get(pass.cells().group().index());
          pass.first(own::compute);
          Loop loop = pass.overNodes("own rate");
          pass.field(into, passes.space().width()).each(loop).set(0, own.rate(loop));
        });
  }

  /** The field of DG's rates. */
  public double[] ownRates() {
    return ownRates;
  }

  /** The field of each cell's further moments, which sum to zero over the cell. */
  public double[] loads() {
    return loads;
  }

  /** The field of the continuous rate. */
  public double[] rate() {
    return rate;
  }

  /** Computes the shares for the state of the passes. */
  public void compute(Stabilisation stabilisation) {
    findOwnRates();
    stabilisation.load();
    project();
    share();
  }

  public void findOwnRates() {
    ownPass.run();
  }

  /** Solves for the {@link #rate}. */
  public void project() {
    projection.apply(ownRates, loads, rate);
  }

  /** Computes the shares, for whatever stands in for the {@link #rate}. */
  public void share() {
    sharePass.run();
  }

  private void writeShares(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Region continuous = pass.field(rate, width);
    Region differences = cells.scratch(width);
    Region missing = pass.total(width + 1);
    Loop first = pass.overNodes("rate difference");
    Vec difference = pass.field(ownRates, width).read(first).minus(continuous.read(first));
    differences.each(first).set(0, difference);
    missing
        .atFirst(first)
        .add(0, difference.concat(Vec.of(Expr.ONE)).times(cells.geometry().lumpedMass(first)));
    Region moments = new CellMass(cells, pass.routine()).multiply(differences);
    // On a curved cell the rule does not quite give the lumped masses.
    Loop second = pass.overNodes("missing moments");
    missing.atFirst(second).add(0, moments.read(second).negated());
    Loop third = pass.overNodes("shares");
    Vec totals = missing.readFirst(third);
    Vec own = moments.read(third).plus(pass.field(loads, width).read(third));
    pass.field(shares, width)
        .each(third)
        .set(
            0,
            continuous
                .read(third)
                .plus(own.times(cells.geometry().inverseLumpedMass(third)))
                .plus(totals.slice(0, width).times(totals.get(width).reciprocal())));
  }
}
