package org.bernfem.continuous.internal.galerkin;

import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.dg.internal.rate.OwnRate;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;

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
    ownRates = passes.newField(width);
    loads = passes.newField(width);
    rate = passes.newField(width);
    projection = continuity.projection(width);
    ownPass = OwnRate.pass(passes, groups, ownRates);
    sharePass = new FieldPass(passes, this::writeShares);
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
    Expr mass = cells.geometry().lumpedMass(first);
    missing.atFirst(first).add(0, difference.concat(Vec.of(Expr.ONE)).times(mass));
    Region moments = new CellMass(cells, pass.routine()).multiply(differences);
    // On a curved cell the rule does not quite give the lumped masses.
    Loop second = pass.overNodes("missing moments");
    missing.atFirst(second).add(0, moments.read(second).negated());
    Loop third = pass.overNodes("shares");
    Vec totals = missing.readFirst(third);
    Vec own = moments.read(third).plus(pass.field(loads, width).read(third));
    Vec share = continuous.read(third).plus(own.times(cells.geometry().inverseLumpedMass(third)));
    Vec remainder = totals.slice(0, width).times(totals.get(width).reciprocal());
    pass.field(shares, width).each(third).set(0, share.plus(remainder));
  }
}
