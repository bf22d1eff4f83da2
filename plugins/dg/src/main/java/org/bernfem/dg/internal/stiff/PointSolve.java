package org.bernfem.dg.internal.stiff;

import java.util.Collections;
import java.util.function.Function;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.StageParameters;

/** Newton's method for u = known + h s(u) at each of a batch's points, with the exact Jacobian. */
final class PointSolve {
  private static final int MOST_ITERATIONS = 20;

  /** Of the last correction, relative to its variable. The error is then about its square. */
  private static final double TOLERANCE = 1e-7;

  private static final double ROUND_OFF = 1e-13;

  /** A variable that must not change its sign keeps this share of its value in an iteration. */
  private static final double KEPT = 0.01;

  private final CellProgram cells;
  private final int count;
  private final Function<Loop, State> known;

  /** The iterate, and then 1 while it has not converged. */
  private final Region iterates;

  private final Region anyOpen;
  private final Routine iteration;

  /** Writes the iteration, which starts from the known state. The stage's weight is h. */
  PointSolve(CellProgram cells, StiffSource source, int count, Function<Loop, State> known) {
    this.cells = cells;
    this.count = count;
    this.known = known;
    iterates = cells.scratch(cells.width() + 1);
    anyOpen = cells.scratch(1);
    iteration = cells.program().routine();
    anyOpen.clear(iteration, 1);
    Loop loop = iteration.loop("newton", count);
    Expr weight = StageParameters.rateWeight(loop.at(cells.parameters()));
    State given = known.apply(loop);
    State state = given.with(solution(loop));
    Vec own = source.shortened(state.values());
    Vec defect = source.shortened(given.values()).plus(source.at(state).times(weight)).minus(own);
    Vec corrections = source.solveLinear(state, weight, defect);
    Expr floor =
        own.concat(source.shortened(given.values()))
            .map(Expr::abs)
            .sum()
            .times(ROUND_OFF)
            .plus(Double.MIN_NORMAL);
    Expr staysOpen =
        corrections
            .zip(
                own.plus(corrections),
                (change, value) ->
                    change.abs().atMost(value.abs().times(TOLERANCE).plus(floor)).not())
            .components()
            .stream()
            .reduce(Expr.ZERO, Expr::max)
            // A point that has converged rests, so that its result does not depend on the other
            // lanes.
            .min(isOpen(loop));
    State proposed = state.with(state.values().plus(source.spread(corrections)));
    Vec next = onSameSide(source, weight, given.values(), state.values(), proposed);
    iterates
        .each(loop)
        .set(0, Vec.choose(isOpen(loop), next, state.values()).concat(Vec.of(staysOpen)));
    anyOpen.atFirst(loop).raise(0, Vec.of(staysOpen));
  }

  /**
   * Keeps an iterate from passing zero while a root lies on its side of that. A rate that
   * saturates, as Monod's does, has a false root beyond its pole, and a fractional power has no
   * value there.
   */
  private static Vec onSameSide(
      StiffSource source, Expr weight, Vec known, Vec before, State proposed) {
    Vec next = proposed.values();
    for (int k : source.variables()) {
      Vec rate = source.spread(source.at(proposed.with(proposed.values().with(k, Expr.ZERO))));
      Expr side = before.get(k).sign();
      Expr isRootBeyond =
          known.get(k).plus(rate.get(k).times(weight)).times(side).lessThan(Expr.ZERO);
      Expr passes = proposed.get(k).times(side).lessThan(Expr.ZERO);
      next =
          next.with(
              k,
              Expr.choose(passes.and(isRootBeyond.not()), before.get(k).times(KEPT), next.get(k)));
    }
    return next;
  }

  Step step() {
    return stepWhere(loop -> Expr.ONE);
  }

  /** Solves in the cells for which a condition holds. */
  Step stepWhere(Function<Loop, Expr> isWanted) {
    Routine start = cells.program().routine();
    Loop once = start.loop("open cells", 1);
    anyOpen.each(once).set(0, isWanted.apply(once));
    Loop loop = start.loop("guess", count);
    iterates.each(loop).set(0, known.apply(loop).values().concat(Vec.of(isWanted.apply(loop))));
    return Step.of(start)
        .then(
            Step.inTurn(
                Collections.nCopies(MOST_ITERATIONS, Step.of(iteration).whereAny(anyOpen.buffer()))
                    .stream()));
  }

  /** That of point k, in iteration k. */
  Vec solution(Loop loop) {
    return iterates.each(loop).get(0, cells.width());
  }

  /** 1 if point k has not converged. */
  Expr isOpen(Loop loop) {
    return iterates.each(loop).get(cells.width());
  }
}
