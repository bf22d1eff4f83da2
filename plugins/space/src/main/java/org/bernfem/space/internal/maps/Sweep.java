package org.bernfem.space.internal.maps;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.SparseMatrix;

/** The loops that apply one sparse factor, with as few distinct kernels as its structure allows. */
final class Sweep {
  /** The largest dense block whose entries are written into a kernel of its own. */
  private static final int MAX_BLOCK_ENTRIES = 256;

  /** Components go into one iteration until it has about this many multiply-adds. */
  private static final int ITERATION_ENTRIES = 96;

  private static final int TILE_SIZE = 8;

  private final Routine routine;
  private final String name;
  private final List<Application> applications;
  private final Update update;
  private final int width;

  /** Rows of a shape, whose entries come from a table. */
  private final Map<TileShape, List<Tile>> tiles = new LinkedHashMap<>();

  /** Dense blocks with equal entries, wherever their rows and columns lie. */
  private final Map<Pattern, List<Tile>> blocks = new LinkedHashMap<>();

  private record Pattern(List<Boolean> adds, List<Double> entries) {}

  private record TileShape(int wave, boolean adds, int rows, int columns) {}

  private record Tile(List<Integer> outputs, List<Integer> inputs, List<Double> entries) {}

  Sweep(Routine routine, String name, List<Application> applications, Update update) {
    this.update = update;
    this.routine = routine;
    this.name = name;
    this.applications = applications;
    width = applications.get(0).input().width();
  }

  /** Appends the loops; row k of the factor goes to, or is added to, entry {@code target[k]}. */
  void emit(SparseMatrix factor, int[] target) {
    int wave = 0;
    for (Map.Entry<Block, List<Block.Origin>> copies : Block.split(factor, target).entrySet()) {
      Block block = copies.getKey();
      if (block.wave() != wave) {
        emitWave();
        wave = block.wave();
      }
      boolean isDense = 2 * block.entryCount() > block.entries().size();
      if (isDense && block.entries().size() <= MAX_BLOCK_ENTRIES && block.inputs().size() > 1) {
        List<Tile> alike =
            blocks.computeIfAbsent(
                new Pattern(block.adds(), block.entries()), absent -> new ArrayList<>());
        copies
            .getValue()
            .forEach(
                origin ->
                    alike.add(
                        new Tile(
                            shifted(block.outputs(), origin.output()),
                            shifted(block.inputs(), origin.input()),
                            block.entries())));
      } else {
        copies.getValue().forEach(origin -> cutIntoTiles(block, origin, isDense));
      }
    }
    emitWave();
  }

  private static List<Integer> shifted(List<Integer> entries, int distance) {
    return entries.stream().map(entry -> entry + distance).toList();
  }

  private void emitBlocks(Pattern pattern, List<Tile> copies) {
    Iterations iterations = new Iterations(copies.size(), pattern.entries().size());
    List<Access> inputs = accesses(copies, Tile::inputs, iterations::input);
    List<Access> outputs = accesses(copies, Tile::outputs, iterations::output);
    for (int component = 0; component < iterations.components; component++) {
      int shift = component;
      Vec values =
          Vec.of(inputs.size(), k -> inputs.get(k).cursor().get(inputs.get(k).offset() + shift));
      Vec image = EvenOddProduct.of(pattern.entries(), values);
      for (int row = 0; row < image.size(); row++) {
        Access output = outputs.get(row);
        iterations.write(
            output.cursor(), output.offset() + shift, image.get(row), pattern.adds().get(row));
      }
    }
  }

  private record Access(Loop.Cursor cursor, int offset) {}

  /**
   * An access for each row or column. Those that keep their distance in all copies share a cursor.
   */
  private List<Access> accesses(
      List<Tile> copies,
      Function<Tile, List<Integer>> side,
      Function<IntUnaryOperator, Loop.Cursor> newCursor) {
    Map<List<Integer>, Access> byPath = new HashMap<>();
    List<Access> accesses = new ArrayList<>();
    for (int k = 0; k < side.apply(copies.get(0)).size(); k++) {
      int line = k;
      List<Integer> entries = copies.stream().map(copy -> side.apply(copy).get(line)).toList();
      int start = entries.get(0) * width;
      Access leader =
          byPath.computeIfAbsent(
              shifted(entries, -entries.get(0)),
              absent -> new Access(newCursor.apply(entries::get), -start));
      accesses.add(new Access(leader.cursor(), leader.offset() + start));
    }
    return accesses;
  }

  /**
   * Rows go in tiles, which share their loads: those of a sparse block only if their columns agree.
   */
  private void cutIntoTiles(Block block, Block.Origin origin, boolean isDense) {
    for (List<Integer> rows : rowsOfTiles(block, isDense)) {
      List<Integer> used =
          IntStream.range(0, block.inputs().size())
              .filter(column -> rows.stream().anyMatch(row -> block.entry(row, column) != 0))
              .boxed()
              .toList();
      for (int left = 0; left < Math.max(1, used.size()); left += TILE_SIZE) {
        List<Integer> columns = used.subList(left, Math.min(left + TILE_SIZE, used.size()));
        boolean adds = left > 0 || block.adds().get(rows.get(0));
        Tile tile =
            new Tile(
                rows.stream().map(row -> origin.output() + block.outputs().get(row)).toList(),
                columns.stream()
                    .map(column -> origin.input() + block.inputs().get(column))
                    .toList(),
                rows.stream()
                    .flatMap(row -> columns.stream().map(c -> block.entry(row, c)))
                    .toList());
        TileShape shape = new TileShape(block.wave(), adds, rows.size(), columns.size());
        tiles.computeIfAbsent(shape, absent -> new ArrayList<>()).add(tile);
      }
    }
  }

  private static List<List<Integer>> rowsOfTiles(Block block, boolean isDense) {
    Map<BitSet, List<Integer>> alike = new LinkedHashMap<>();
    int columns = block.inputs().size();
    for (int row = 0; row < block.outputs().size(); row++) {
      BitSet pattern = new BitSet();
      for (int column = 0; column < columns; column++) {
        pattern.set(column, isDense || block.entry(row, column) != 0);
      }
      pattern.set(columns, block.adds().get(row));
      alike.computeIfAbsent(pattern, absent -> new ArrayList<>()).add(row);
    }
    List<List<Integer>> tiles = new ArrayList<>();
    for (List<Integer> rows : alike.values()) {
      for (int top = 0; top < rows.size(); top += TILE_SIZE) {
        tiles.add(rows.subList(top, Math.min(top + TILE_SIZE, rows.size())));
      }
    }
    return tiles;
  }

  private void emitWave() {
    blocks.forEach(this::emitBlocks);
    blocks.clear();
    tiles.keySet().stream()
        .sorted(Comparator.comparing(TileShape::adds))
        .forEach(shape -> emitTiles(shape, Objects.requireNonNull(tiles.get(shape))));
    tiles.clear();
  }

  private void emitTiles(TileShape shape, List<Tile> copies) {
    Iterations iterations = new Iterations(copies.size(), (long) shape.rows() * shape.columns());
    List<Loop.Cursor> inputs =
        IntStream.range(0, shape.columns())
            .mapToObj(column -> iterations.input(copy -> copies.get(copy).inputs().get(column)))
            .toList();
    for (int row = 0; row < shape.rows(); row++) {
      int current = row;
      Loop.Cursor output = iterations.output(copy -> copies.get(copy).outputs().get(current));
      Vec entries =
          Vec.of(
              shape.columns(),
              column ->
                  iterations.constant(
                      copy -> copies.get(copy).entries().get(current * shape.columns() + column)));
      for (int component = 0; component < iterations.components; component++) {
        int shift = component;
        Vec values = Vec.of(shape.columns(), column -> inputs.get(column).get(shift));
        iterations.write(output, shift, entries.dot(values), shape.adds());
      }
    }
  }

  /** A loop over applications, copies of a block, and groups of components. */
  private final class Iterations {
    private final int copies;
    private final int components;
    private final int groups;
    private final Loop loop;

    Iterations(int copies, long entries) {
      this.copies = copies;
      components =
          IntStream.rangeClosed(1, width)
              .filter(count -> width % count == 0 && count * entries <= ITERATION_ENTRIES)
              .max()
              .orElse(1);
      groups = width / components;
      loop = routine.loop(name, applications.size() * copies * groups);
    }

    Loop.Cursor input(IntUnaryOperator entryOfCopy) {
      return cursor(Application::input, entryOfCopy);
    }

    Loop.Cursor output(IntUnaryOperator entryOfCopy) {
      return cursor(Application::output, entryOfCopy);
    }

    void write(Loop.Cursor output, int offset, Expr value, boolean adds) {
      if (adds) {
        output.add(offset, value.times(update.scale(loop)));
      } else {
        update.set(loop, output, offset, value);
      }
    }

    Expr constant(IntToDoubleFunction valueOfCopy) {
      return loop.constant(iteration -> valueOfCopy.applyAsDouble(iteration / groups % copies));
    }

    private Loop.Cursor cursor(Function<Application, Region> side, IntUnaryOperator entryOfCopy) {
      return loop.at(
          side.apply(applications.get(0)).buffer(),
          iteration -> {
            Region region = side.apply(applications.get(iteration / groups / copies));
            int entry = entryOfCopy.applyAsInt(iteration / groups % copies);
            return region.slot(entry) + iteration % groups * components;
          });
    }
  }
}
