package org.bernfem.core.internal.mesh.adaptive;

import com.google.common.collect.Lists;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Transfer;
import org.jspecify.annotations.Nullable;

/** The way from one moment's leaves to the next's, along which numbers in the cells are moved. */
public final class MeshChange {
  private final Mesh whole;
  private final int levels;
  private final Ranks ranks;
  private final Leaves before;
  private final Leaves after;

  /** For each new leaf, the first old one that it overlaps. */
  private final int[] origins;

  MeshChange(Mesh whole, int levels, Ranks ranks, Leaves before, Leaves after) {
    this.whole = whole;
    this.levels = levels;
    this.ranks = ranks;
    this.before = before;
    this.after = after;
    origins = new int[after.all().size()];
    int old = 0;
    for (int index = 0; index < origins.length; index++) {
      TreeCell leaf = after.all().get(index);
      while (!holds(before.all().get(old), leaf) && !holds(leaf, before.all().get(old))) {
        old++;
      }
      origins[index] = old;
    }
  }

  private static boolean holds(TreeCell outer, @Nullable TreeCell inner) {
    return inner != null
        && (inner.level > outer.level ? holds(outer, inner.parent) : inner.equals(outer));
  }

  Leaves before() {
    return before;
  }

  private boolean isMerged(int index) {
    return before.all().get(origins[index]).level > after.all().get(index).level;
  }

  /** The old leaves that a rank's new ones overlap: the first, and the one after the last. */
  private int[] needs(int rank) {
    int last = after.start(rank + 1) - 1;
    return last < after.start(rank)
        ? new int[2]
        : new int[] {
          origins[after.start(rank)],
          origins[last] + (isMerged(last) ? after.all().get(last).cut().children().size() : 1)
        };
  }

  /** The rows of each new owned cell, from those of the old ones. It is collective. */
  public double[][][] move(IntFunction<double[][]> rows, Transfer transfer, double time) {
    int offset = needs(ranks.rank())[0];
    List<double[][]> old = fetch(rows);
    int first = after.start(ranks.rank());
    double[][][] moved = new double[after.ownedCount()][][];
    for (int cell = 0; cell < moved.length; cell++) {
      int origin = origins[first + cell];
      TreeCell leaf = after.cell(cell);
      if (isMerged(first + cell)) {
        int count = leaf.cut().children().size();
        moved[cell] =
            transfer.merge(
                family(leaf, before.all().subList(origin, origin + count)),
                old.subList(origin - offset, origin - offset + count),
                time);
      } else if (cell == 0 || origin != origins[first + cell - 1]) {
        handDown(before.all().get(origin), old.get(origin - offset), transfer, time, moved);
      }
    }
    return moved;
  }

  private void handDown(
      TreeCell cell, double[][] rows, Transfer transfer, double time, double[][][] moved) {
    if (cell.isLeaf()) {
      int local = cell.index - after.start(ranks.rank());
      if (local >= 0 && local < moved.length) {
        moved[local] = rows;
      }
      return;
    }
    List<double[][]> children = transfer.split(family(cell, List.of(cell.children)), rows, time);
    for (int k = 0; k < children.size(); k++) {
      handDown(cell.children[k], children.get(k), transfer, time, moved);
    }
  }

  private Transfer.Family family(TreeCell parent, List<TreeCell> children) {
    return new Transfer.Family(
        new Transfer.Piece(parent.shape, parent.map),
        Lists.transform(children, child -> new Transfer.Piece(child.shape, child.map)),
        parent.cut().children(),
        whole.label(parent.root),
        whole.material(parent.root),
        levels - parent.level);
  }

  /** The rows of the old leaves that this rank needs, in their order. */
  private List<double[][]> fetch(IntFunction<double[][]> rows) {
    List<byte[]> messages = new ArrayList<>();
    for (int rank = 0; rank < ranks.count(); rank++) {
      ByteArrayDataOutput message = ByteStreams.newDataOutput();
      if (rank != ranks.rank()) {
        ownedAndNeededBy(rank).mapToObj(rows).forEach(own -> write(own, message));
      }
      messages.add(message.toByteArray());
    }
    List<byte[]> received = ranks.allToAll(messages);
    List<double[][]> fetched = new ArrayList<>();
    for (int rank = 0; rank < ranks.count(); rank++) {
      if (rank == ranks.rank()) {
        ownedAndNeededBy(rank).mapToObj(rows).forEach(fetched::add);
      }
      for (ByteBuffer bytes = ByteBuffer.wrap(received.get(rank)); bytes.hasRemaining(); ) {
        double[][] own = new double[bytes.getInt()][bytes.getInt()];
        Stream.of(own).forEach(row -> Arrays.setAll(row, k -> bytes.getDouble()));
        fetched.add(own);
      }
    }
    return fetched;
  }

  private IntStream ownedAndNeededBy(int rank) {
    int first = before.start(ranks.rank());
    int[] range = needs(rank);
    return IntStream.range(
        Math.max(0, range[0] - first), Math.min(before.ownedCount(), range[1] - first));
  }

  private static void write(double[][] rows, ByteArrayDataOutput message) {
    message.writeInt(rows.length);
    message.writeInt(rows[0].length);
    Stream.of(rows).flatMapToDouble(Arrays::stream).forEach(message::writeDouble);
  }
}
