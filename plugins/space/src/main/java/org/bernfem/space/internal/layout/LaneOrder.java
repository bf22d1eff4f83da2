package org.bernfem.space.internal.layout;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;

/**
 * The order in which cells fill the lanes of their batches. A gather moves a whole vector at once
 * where the neighbours of its cells lie side by side too, so the cells go in rows.
 */
final class LaneOrder {
  /** The widest vector. */
  private static final int LONGEST_ROW = 8;

  /** A box's faces at the start and the end of its first axis. */
  private static final int BEHIND = 0;

  private static final int AHEAD = 1;

  private final Mesh mesh;
  private final int lanes;

  /** The cells at hand that have no place yet. */
  private final BitSet left = new BitSet();

  LaneOrder(Mesh mesh, int lanes) {
    this.mesh = mesh;
    this.lanes = lanes;
  }

  /** Orders cells of one shape, which are given in the mesh's order. */
  int[] of(int[] cells) {
    IntStream.of(cells).forEach(left::set);
    int[] rows = cells.length > 0 && hasRows(cells[0]) ? wholeRows(cells) : new int[0];
    int[] rest = left.stream().toArray();
    left.clear();
    // The curve fills squares and cubes, which are then all cut alike.
    int block =
        IntStream.iterate(1, size -> size << mesh.dimension())
            .filter(size -> size >= lanes)
            .findFirst()
            .orElseThrow();
    for (int start = 0; start < rest.length; start += block) {
      sortByPosition(rest, start, Math.min(rest.length, start + block));
    }
    return Ints.concat(rows, rest);
  }

  private boolean hasRows(int cell) {
    return lanes > 1
        && cell < mesh.cellCount()
        && (mesh.shape(cell) == Shape.QUADRILATERAL || mesh.shape(cell) == Shape.HEXAHEDRON);
  }

  /**
   * Cuts each chain of boxes into rows from its start, so those of a grid lie above each other.
   * They keep the order of their first cells.
   */
  private int[] wholeRows(int[] cells) {
    int length = Math.min(lanes, LONGEST_ROW);
    List<int[]> rows = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int cell : cells) {
      if (seen.get(cell)) {
        continue;
      }
      int[] row = new int[length];
      int count = 0;
      for (int own = startOfChain(cell);
          own != Mesh.NO_CELL && !seen.get(own);
          own = next(own, AHEAD)) {
        seen.set(own);
        row[count++ % length] = own;
        if (count % length == 0) {
          rows.add(row.clone());
        }
      }
    }
    rows.sort(Comparator.comparingInt(row -> row[0]));
    int[] ordered = Ints.concat(rows.toArray(int[][]::new));
    IntStream.of(ordered).forEach(left::clear);
    return ordered;
  }

  /** A closed chain starts at its least label, which in a grid lies at the seam. */
  private int startOfChain(int cell) {
    int least = cell;
    int own = cell;
    for (int before = next(own, BEHIND); before != cell; before = next(own, BEHIND)) {
      if (before == Mesh.NO_CELL) {
        return own;
      }
      own = before;
      least = mesh.label(own) < mesh.label(least) ? own : least;
    }
    return least;
  }

  private int next(int cell, int face) {
    int other = mesh.neighbour(cell, face);
    boolean continues =
        other != Mesh.NO_CELL
            && left.get(other)
            && mesh.neighbourFace(cell, face) == BEHIND + AHEAD - face
            && !AdaptiveMesh.hangs(mesh, cell, face);
    return continues ? other : Mesh.NO_CELL;
  }

  private void sortByPosition(int[] cells, int start, int end) {
    float[][] keys =
        Arrays.stream(cells, start, end).mapToObj(this::rowKey).toArray(float[][]::new);
    int[] sorted =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted((a, b) -> Arrays.compare(keys[a], keys[b]))
            .mapToInt(k -> cells[start + k])
            .toArray();
    System.arraycopy(sorted, 0, cells, start, sorted.length);
  }

  /** The centre's coordinates from the last to the first, without their round-off. */
  private float[] rowKey(int cell) {
    double[] centre = mesh.map(cell).position(mesh.shape(cell).centre());
    float[] key = new float[centre.length];
    for (int axis = 0; axis < centre.length; axis++) {
      key[centre.length - 1 - axis] = (float) centre[axis];
    }
    return key;
  }
}
