package org.bernfem.core.internal.mesh.adaptive;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.FaceParts;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.mesh.partition.Load;
import org.bernfem.core.internal.mesh.partition.Partition;

/**
 * The leaves of a forest at one moment, shared among the ranks, with the faces of this rank's cells
 * and ghosts.
 */
final class Leaves {
  private static final int STRIDE = 6;
  private static final int SPLIT = 1 << 14;

  private final List<TreeCell> all;
  private final BitSet splits;

  /** Each rank's first leaf, and then their number. */
  private final int[] starts;

  private final int first;
  private final int ownedCount;
  private final int[] ghosts;
  private final TreeCell[] cells;

  /** Schemes ask for them all the time, and the cells lie scattered in memory. */
  private final Shape[] shapes;

  /** For each face the cell across; if it is split, where its parts start among the finer faces. */
  private final int[] across;

  /**
   * From the lowest bits on: three of the face across, eight of the matching, three of the part
   * plus one, and {@link #SPLIT}.
   */
  private final short[] links;

  /** For each part of a split face, the cell and then its face. */
  private final int[] finer;

  Leaves(Forest forest, Ranks ranks) {
    all = forest.leaves();
    splits = forest.splits();
    starts = share(all, ranks.count());
    first = starts[ranks.rank()];
    ownedCount = starts[ranks.rank() + 1] - first;
    ghosts = ranks.count() == 1 ? new int[0] : findGhosts();
    cells = new TreeCell[ownedCount + ghosts.length];
    Arrays.setAll(cells, cell -> all.get(globalIndex(cell)));
    shapes = Stream.of(cells).map(own -> own.shape).toArray(Shape[]::new);
    across = new int[STRIDE * cells.length];
    links = new short[across.length];
    IntStream.Builder parts = IntStream.builder();
    int length = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      for (int face = 0; face < cells[cell].across.length; face++) {
        length += connect(cells[cell], face, STRIDE * cell + face, parts, length);
      }
    }
    finer = parts.build().toArray();
  }

  private static int[] share(List<TreeCell> leaves, int rankCount) {
    int[] starts = new int[rankCount + 1];
    long work = leaves.stream().mapToLong(leaf -> Load.of(leaf.shape, 0).work()).sum();
    Partition partition = new Partition(new Load(leaves.size(), work), 0, rankCount);
    long before = 0;
    for (TreeCell leaf : leaves) {
      long own = Load.of(leaf.shape, 0).work();
      starts[partition.owner(before + own / 2) + 1]++;
      before += own;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    return starts;
  }

  private boolean isOwned(TreeCell leaf) {
    return leaf.index >= first && leaf.index < first + ownedCount;
  }

  private int[] findGhosts() {
    BitSet found = new BitSet();
    for (TreeCell leaf : all.subList(first, first + ownedCount)) {
      for (int face = 0; face < leaf.across.length; face++) {
        TreeCell other = leaf.across[face];
        if (other == null) {
          found.set(leaf.isBoundary(face) ? first : leaf.coarser(face).index);
        } else if (!other.isLeaf()) {
          for (int part = 0; part < FaceParts.count(leaf.shape.faceShape(face)); part++) {
            found.set(other.children[leaf.finer(face, part).item()].index);
          }
        } else if (!isOwned(other)) {
          Arrays.stream(leaf.shape.faceVertices(face))
              .forEach(vertex -> walkAround(leaf, vertex, new HashSet<>(), found));
        }
      }
    }
    found.clear(first, first + ownedCount);
    return found.stream().toArray();
  }

  /** Finds the leaves at a vertex, through the whole faces that meet there. */
  private static void walkAround(TreeCell leaf, int vertex, Set<List<Integer>> seen, BitSet found) {
    if (!seen.add(List.of(leaf.index, vertex))) {
      return;
    }
    found.set(leaf.index);
    for (int face = 0; face < leaf.across.length; face++) {
      TreeCell other = leaf.across[face];
      int position = Ints.indexOf(leaf.shape.faceVertices(face), vertex);
      if (other != null && other.isLeaf() && position >= 0) {
        walkAround(
            other,
            other
                .shape
                .faceVertices(leaf.faceAcross(face))[
                Matching.position(leaf.matching(face), position)],
            seen,
            found);
      }
    }
  }

  /** Returns how many numbers it has added to the parts. Faces of intervals never hang. */
  private int connect(TreeCell leaf, int face, int side, IntStream.Builder parts, int length) {
    TreeCell other = leaf.across[face];
    int count = FaceParts.count(leaf.shape.faceShape(face));
    if (leaf.isBoundary(face)) {
      across[side] = Mesh.NO_CELL;
    } else if (other == null) {
      Cut.Contact part = leaf.partAcross(face);
      across[side] = local(leaf.coarser(face).index);
      links[side] =
          (short) (part.face() | part.matching() << 3 | (count == 1 ? 0 : part.item() + 1) << 11);
    } else if (other.isLeaf()) {
      across[side] = local(other.index);
      links[side] = (short) (leaf.faceAcross(face) | leaf.matching(face) << 3);
    } else {
      Cut.Contact firstPart = leaf.finer(face, 0);
      TreeCell fine = other.children[firstPart.item()];
      across[side] = count == 1 ? local(fine.index) : length;
      links[side] =
          (short)
              (firstPart.face()
                  | Matching.inverse(
                          leaf.vertices(face), fine.partAcross(firstPart.face()).matching())
                      << 3
                  | (count == 1 ? 0 : SPLIT));
      for (int part = 0; part < count; part++) {
        Cut.Contact contact = leaf.finer(face, part);
        parts.add(local(other.children[contact.item()].index)).add(contact.face());
      }
      return 2 * count;
    }
    return 0;
  }

  /** This rank's number for a leaf, or {@link Mesh#NO_CELL}. */
  int local(int index) {
    if (index >= first && index < first + ownedCount) {
      return index - first;
    }
    int ghost = Arrays.binarySearch(ghosts, index);
    return ghost < 0 ? Mesh.NO_CELL : ownedCount + ghost;
  }

  /** Those of all ranks. */
  List<TreeCell> all() {
    return all;
  }

  BitSet splits() {
    return splits;
  }

  /** A rank's first leaf; after the last rank, their number. */
  int start(int rank) {
    return starts[rank];
  }

  int ownedCount() {
    return ownedCount;
  }

  int ghostCount() {
    return ghosts.length;
  }

  int globalIndex(int cell) {
    return cell < ownedCount ? first + cell : ghosts[cell - ownedCount];
  }

  int owner(int cell) {
    int rank = 0;
    while (starts[rank + 1] <= globalIndex(cell)) {
      rank++;
    }
    return rank;
  }

  TreeCell cell(int cell) {
    return cells[cell];
  }

  Shape shape(int cell) {
    return shapes[cell];
  }

  int neighbour(int cell, int face) {
    return isSplit(cell, face) ? finerCell(cell, face, 0) : across[STRIDE * cell + face];
  }

  int neighbourFace(int cell, int face) {
    return neighbour(cell, face) == Mesh.NO_CELL ? Mesh.NO_CELL : links[STRIDE * cell + face] & 7;
  }

  int matchingVertex(int cell, int face, int position) {
    return Matching.position(links[STRIDE * cell + face] >> 3, position);
  }

  int part(int cell, int face) {
    return (links[STRIDE * cell + face] >> 11 & 7) - 1;
  }

  boolean isSplit(int cell, int face) {
    return (links[STRIDE * cell + face] & SPLIT) != 0;
  }

  int finerCell(int cell, int face, int part) {
    return finer[across[STRIDE * cell + face] + 2 * part];
  }

  int finerFace(int cell, int face, int part) {
    return finer[across[STRIDE * cell + face] + 2 * part + 1];
  }
}
