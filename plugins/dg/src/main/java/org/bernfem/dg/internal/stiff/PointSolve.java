package org.bernfem.dg.internal.stiff;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.Place;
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
  private static final int MOST_ITERATIONS = 12;

  /** Of the last correction, relative to its variable. The error is then about its square. */
  private static final double TOLERANCE = 1e-7;

  private static final double ROUND_OFF = 1e-13;

  private final CellProgram cells;
  private final int count;
  private final Function<Loop, Vec> guess;

  /** The iterate, and then 1 while it has not converged. */
  private final Region iterates;

  private final Region anyOpen;
  private final Routine iteration;

  /** The variables that have a source. */
  private final int[] active;

  /**
   * Writes the iteration.
   *
   * @param share h, as a share of the stage's weight
   * @param delay that by which the source's time follows the stage's
   */
  PointSolve(
      CellProgram cells,
      HasStiffSource law,
      int count,
      double share,
      double delay,
      Function<Loop, State> known,
      Function<Loop, Vec> guess) {
    this.cells = cells;
    this.count = count;
    this.guess = guess;
    int width = cells.width();
    iterates = cells.scratch(width + 1);
    anyOpen = cells.scratch(1);
    List<String> names = cells.space().law().variables();
    Vec source =
        law.stiffSource(cells.space().services().symbolicState()).map(Expr::withDifferences);
    active = IntStream.range(0, width).filter(k -> !source.get(k).is(0)).toArray();

    iteration = cells.program().routine();
    anyOpen.clear(iteration, 1);
    Loop loop = iteration.loop("newton", count);
    Expr duration = StageParameters.rateWeight(loop.at(cells.parameters()));
    State given = known.apply(loop);
    Place place = given.place();
    State state =
        new State(
            solution(loop),
            new Place(
                place.position(), place.time().plus(duration.times(delay)), place.material()));
    Expr weight = duration.times(share);
    Vec defect =
        given.values().plus(state.evaluate(names, source).times(weight)).minus(state.values());
    List<Vec> rows = new ArrayList<>();
    for (int row : active) {
      Vec slopes =
          state.evaluate(
              names,
              Vec.of(
                  active.length, k -> source.get(row).derivativeWithLimits(names.get(active[k]))));
      rows.add(
          Vec.unit(active.length, rows.size())
              .minus(slopes.times(weight))
              .concat(Vec.of(defect.get(row))));
    }
    Vec corrections = solved(rows);

    Vec next = state.values();
    Expr floor =
        Vec.of(active.length, k -> state.get(active[k]).abs())
            .sum()
            .times(ROUND_OFF)
            .plus(Double.MIN_NORMAL);
    Expr staysOpen = Expr.ZERO;
    for (int k = 0; k < active.length; k++) {
      Expr value = state.get(active[k]).plus(corrections.get(k));
      next = next.with(active[k], value);
      staysOpen =
          staysOpen.max(
              corrections.get(k).abs().atMost(value.abs().times(TOLERANCE).plus(floor)).not());
    }
    // A point that has converged rests, so that its result does not depend on the other lanes.
    staysOpen = staysOpen.min(isOpen(loop));
    iterates
        .each(loop)
        .set(0, Vec.choose(isOpen(loop), next, state.values()).concat(Vec.of(staysOpen)));
    anyOpen.atFirst(loop).raise(0, Vec.of(staysOpen));
  }

  /** Gauss and Jordan's elimination. Under a decay, the diagonal needs no pivoting. */
  private static Vec solved(List<Vec> rows) {
    int size = rows.size();
    for (int pivot = 0; pivot < size; pivot++) {
      Vec scaled = rows.get(pivot).times(rows.get(pivot).get(pivot).reciprocal());
      for (int row = 0; row < size; row++) {
        rows.set(
            row,
            row == pivot ? scaled : rows.get(row).minus(scaled.times(rows.get(row).get(pivot))));
      }
    }
    return Vec.of(size, row -> rows.get(row).get(size));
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
    iterates.each(loop).set(0, guess.apply(loop).concat(Vec.of(isWanted.apply(loop))));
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

  /** 1 for each variable that has a source, and else 0. */
  Vec changing() {
    return Vec.of(cells.width(), k -> Ints.contains(active, k) ? Expr.ONE : Expr.ZERO);
  }
}
