package org.bernfem.space.internal.maps;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * Appends linear maps to routines. A small map becomes straight-line code, as a dense matrix if
 * that takes fewer operations; a large one runs factor by factor.
 */
public final class MapCompiler {
  /** Beyond this many multiply-adds, straight-line code no longer keeps its values in registers. */
  private static final int MAX_INLINE_OPERATIONS = 170;

  /** Up to this size a dense matrix is considered; rounding its entries costs few digits. */
  private static final int MAX_FOLDED_ENTRIES = 1600;

  /** What storing and reloading one value between two factors costs, in multiply-adds. */
  private static final int HANDOVER_COST = 4;

  private final Program program;

  public MapCompiler(Program program) {
    this.program = program;
  }

  /** Applies a map to each component of a region's entries. The regions must not overlap. */
  public void apply(Routine routine, String name, LinearMap map, Region input, Region output) {
    apply(routine, name, map, List.of(new Application(input, output)));
  }

  /** Applies a map, and writes an update of the output in place of the image. */
  public void apply(
      Routine routine, String name, LinearMap map, Application application, Update update) {
    apply(routine, name, map, List.of(application), update);
  }

  /** Applies a map several times. All inputs lie in one buffer, and so do all outputs. */
  public void apply(Routine routine, String name, LinearMap map, List<Application> applications) {
    apply(routine, name, map, applications, Update.NONE);
  }

  private void apply(
      Routine routine, String name, LinearMap map, List<Application> applications, Update update) {
    LinearMap chosen = cheapest(map);
    if (multiplications(chosen) <= MAX_INLINE_OPERATIONS) {
      inline(routine, name, chosen, applications, update);
    } else {
      factorByFactor(routine, name, chosen, applications, update);
    }
  }

  private static LinearMap cheapest(LinearMap map) {
    long denseEntries = usedInputs(map) * map.outputSize();
    if (map.factors().size() == 1 || denseEntries > MAX_FOLDED_ENTRIES) {
      return map;
    }
    long cost = multiplications(map);
    if (cost > MAX_INLINE_OPERATIONS) {
      cost +=
          HANDOVER_COST
              * (map.factors().stream().mapToLong(SparseMatrix::rowCount).sum() - map.outputSize());
    }
    return denseEntries <= cost ? LinearMaps.of(map.dense()) : map;
  }

  private static long usedInputs(LinearMap map) {
    BitSet used = new BitSet();
    map.factors().get(0).forEach((row, column, value) -> used.set(column));
    return used.cardinality();
  }

  /** The operations that remain when rows that only copy a value cost nothing. */
  private static long multiplications(LinearMap map) {
    long count = map.operationCount();
    for (SparseMatrix factor : map.factors()) {
      count -=
          IntStream.range(0, factor.rowCount())
              .filter(row -> factor.length(row) > 0 && factor.value(row, 0) == 1)
              .count();
    }
    return count;
  }

  private static void inline(
      Routine routine, String name, LinearMap map, List<Application> applications, Update update) {
    Application first = applications.get(0);
    int width = first.input().width();
    Loop loop = routine.loop(name, applications.size() * width);
    Loop.Cursor input =
        loop.at(
            first.input().buffer(), k -> applications.get(k / width).input().first() + k % width);
    Loop.Cursor output =
        loop.at(
            first.output().buffer(), k -> applications.get(k / width).output().first() + k % width);
    Vec values = Vec.of(map.inputSize(), entry -> input.get(entry * width));
    for (SparseMatrix factor : map.factors()) {
      values = times(factor, values);
    }
    for (int entry = 0; entry < values.size(); entry++) {
      update.set(loop, output, entry * width, values.get(entry));
    }
  }

  private static Vec times(SparseMatrix factor, Vec values) {
    Expr[] image = new Expr[factor.rowCount()];
    Block.split(factor, IntStream.range(0, image.length).toArray())
        .forEach(
            (block, origins) -> {
              for (Block.Origin origin : origins) {
                Vec part =
                    block.times(
                        Vec.of(
                            block.inputs().size(),
                            k -> values.get(origin.input() + block.inputs().get(k))));
                for (int row = 0; row < part.size(); row++) {
                  image[origin.output() + block.outputs().get(row)] = part.get(row);
                }
              }
            });
    return Vec.of(image);
  }

  private void factorByFactor(
      Routine routine, String name, LinearMap map, List<Application> applications, Update update) {
    List<SparseMatrix> factors = map.factors();
    List<Region> inputs = applications.stream().map(Application::input).toList();
    int next = 0;
    while (next < factors.size()) {
      Buffer between = program.scratch(0);
      SparseMatrix factor = factors.get(next++);
      int[] target = IntStream.range(0, factor.rowCount()).toArray();
      if (next < factors.size() && onlyAdds(factors.get(next))) {
        factors.get(next++).forEach((row, column, value) -> target[column] = row);
      }
      List<Application> step = new ArrayList<>();
      for (int k = 0; k < applications.size(); k++) {
        int width = inputs.get(k).width();
        Region temporary = new Region(between, 0, width).from(k * factor.rowCount());
        step.add(
            new Application(
                inputs.get(k), next == factors.size() ? applications.get(k).output() : temporary));
      }
      new Sweep(routine, name, step, next == factors.size() ? update : Update.NONE)
          .emit(factor, target);
      inputs = step.stream().map(Application::output).toList();
    }
  }

  /** Whether a factor sends each input, unscaled, to one output, and reaches them all. */
  private static boolean onlyAdds(SparseMatrix factor) {
    SparseMatrix transposed = factor.transposed();
    return IntStream.range(0, factor.rowCount()).allMatch(row -> factor.length(row) > 0)
        && IntStream.range(0, transposed.rowCount())
            .allMatch(column -> transposed.length(column) == 1 && transposed.value(column, 0) == 1);
  }
}
