package org.bernfem.dg.internal.term;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.law.Sources;

/**
 * The hoop term of a flow about an axis. With the plane's measures it is not singular on the axis,
 * and balances a uniform pressure exactly, in the low-order scheme too.
 */
public record HoopTerm(CellProgram cells, HasAxis axis) implements Term {
  private static final double TURN = 2 * Math.PI;

  @Override
  public Optional<Vec> load(Loop points, State state) {
    return Optional.of(
        axis.hoop(state)
            .times(cells.planeGeometry().measureRatio(points, point -> point).times(TURN)));
  }

  /**
   * Each node gets its own term. What these miss of the Galerkin scheme's total is shared out in
   * proportion to them, but no further than doubles a term: a cold node could not pay for more.
   */
  @Override
  public BiFunction<Loop, Vec, Vec> beforeLimiting(
      Routine routine,
      Region imbalance,
      Region assembled,
      Function<Loop, Expr> strength,
      Function<Loop, Expr> isBlocked) {
    int width = cells.width();
    Region totals = cells.scratch(2 * width);
    totals.clear(routine, 1);
    Loop sum = routine.loop("hoop defect", cells.nodeCount());
    totals
        .atFirst(sum)
        .add(0, imbalance.read(sum).minus(nodal(sum)).concat(nodal(sum).map(Expr::abs)));

    Loop nodes = routine.loop("hoop", cells.nodeCount());
    Vec term = nodal(nodes);
    Vec total = totals.readFirst(nodes);
    Vec shares =
        Vec.of(
            width,
            k ->
                term.get(k).is(0)
                    ? Expr.ZERO
                    : Expr.choose(
                        total.get(width + k).greaterThan(Expr.ZERO),
                        total.get(k).over(total.get(width + k)),
                        Expr.ZERO));
    Vec sizes = term.map(Expr::abs);
    imbalance.each(nodes).add(0, term.plus(sizes.zip(shares, Expr::times)).negated());
    assembled
        .each(nodes)
        .add(
            0,
            term.plus(
                sizes.zip(shares, (size, share) -> size.times(share.clip(Expr.of(-1), Expr.ONE)))));
    return (links, flux) -> flux;
  }

  private Vec nodal(Loop nodes) {
    return axis.hoop(cells.nodeState(nodes)).times(planeMass(nodes));
  }

  /** What the pairs and the hoop term leave over thins a ring that moves outward. */
  @Override
  public Expr nodeOutflow(Loop nodes) {
    ConservationLaw law = cells.space().law();
    State any = cells.space().services().symbolicState();
    Vec thinning = law.flux(any, Vec.unit(2, 1)).minus(axis.hoop(any));
    return Sources.rateOfChange(law, thinning, cells.nodeState(nodes)).times(planeMass(nodes));
  }

  private Expr planeMass(Loop nodes) {
    return cells.planeGeometry().lumpedMass(nodes).times(TURN);
  }
}
