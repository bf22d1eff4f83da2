package org.bernfem.dg.internal.stiff;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.space.internal.cells.DiscreteSpace;

/**
 * A stiff source s and its Jacobian J, and the linear systems with these. A short vector has a
 * component for each variable that has a source.
 */
final class StiffSource {
  private final List<String> names;
  private final Vec formulas;
  private final int[] active;

  StiffSource(DiscreteSpace space, HasStiffSource law) {
    names = space.law().variables();
    formulas = law.stiffSource(space.services().symbolicState()).map(Expr::withDifferences);
    active = IntStream.range(0, names.size()).filter(k -> !formulas.get(k).is(0)).toArray();
  }

  /** The numbers of the variables that have a source. */
  List<Integer> variables() {
    return Ints.asList(active);
  }

  boolean dependsOnTime() {
    return formulas.symbols().contains("t");
  }

  /** The short vector of a full one. */
  Vec shortened(Vec full) {
    return Vec.of(active.length, k -> full.get(active[k]));
  }

  /** The full vector of a short one, with zeros between. */
  Vec spread(Vec shortened) {
    return Vec.of(
        names.size(),
        k -> Ints.contains(active, k) ? shortened.get(Ints.indexOf(active, k)) : Expr.ZERO);
  }

  /** The short vector s. */
  Vec at(State state) {
    return state.evaluate(names, shortened(formulas));
  }

  /** The short vector J d, for a full d. */
  Vec change(State state, Vec direction) {
    return Vec.of(active.length, row -> slopes(state, row).dot(direction));
  }

  private Vec slopes(State state, int row) {
    return state.evaluate(
        names,
        Vec.of(names.size(), k -> formulas.get(active[row]).derivativeWithLimits(names.get(k))));
  }

  /** Solves (1 - hJ) x = b for short vectors. */
  Vec solveLinear(State state, Expr weight, Vec known) {
    List<Vec> rows = new ArrayList<>();
    for (int row = 0; row < active.length; row++) {
      rows.add(
          Vec.unit(active.length, row)
              .minus(shortened(slopes(state, row)).times(weight))
              .concat(Vec.of(known.get(row))));
    }
    return solved(rows);
  }

  /**
   * Solves (1 - hJ + h²J²) x = b. To square hJ would lose the 1 to round-off, so this takes the
   * real and imaginary parts of a complex factor.
   */
  Vec solveQuadratic(State state, Expr weight, Vec known) {
    int size = active.length;
    double root = Math.sqrt(3);
    List<Vec> rows = new ArrayList<>();
    for (int row = 0; row < 2 * size; row++) {
      Vec half = shortened(slopes(state, row % size)).times(weight.times(0.5));
      Vec diagonal = Vec.unit(size, row % size).minus(half);
      rows.add(
          row < size
              ? diagonal.concat(half.times(-root)).concat(Vec.of(known.get(row)))
              : half.times(root).concat(diagonal).concat(Vec.zero(1)));
    }
    Vec parts = solved(rows);
    return parts.slice(0, size).minus(parts.slice(size, 2 * size).times(1 / root));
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
}
