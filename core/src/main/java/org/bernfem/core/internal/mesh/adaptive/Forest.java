package org.bernfem.core.internal.mesh.adaptive;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.bernfem.api.mesh.Mesh;

/**
 * The trees of cells over a whole mesh. Leaves that share a face are at most one level apart. Every
 * rank holds them all, and changes them alike.
 */
final class Forest {
  /**
   * Under a limit on the cells, the candidates get their margins in so many turns, the worst first.
   */
  private static final int TURNS = 32;

  private final List<TreeCell> roots;

  /** The cells that this round has found to need children, and the leaves that those would make. */
  private final List<TreeCell> needed = new ArrayList<>();

  private long leafCount;
  private int round;

  private record Candidate(TreeCell cell, double value) {}

  Forest(Mesh mesh) {
    roots = TreeCell.roots(mesh);
  }

  /** In the order of the roots, and depth first. */
  List<TreeCell> leaves() {
    List<TreeCell> leaves = new ArrayList<>();
    visit(
        cell -> {
          if (cell.isLeaf()) {
            cell.index = leaves.size();
            leaves.add(cell);
          }
        });
    return leaves;
  }

  TreeCell root(int cell) {
    return roots.get(cell);
  }

  /** A visitor may split or merge the cell that it is given. */
  private void visit(Consumer<TreeCell> visitor) {
    roots.forEach(root -> visit(root, visitor));
  }

  private static void visit(TreeCell cell, Consumer<TreeCell> visitor) {
    visitor.accept(cell);
    for (TreeCell child : cell.children) {
      visit(child, visitor);
    }
  }

  /** For each cell, before its children, whether it is split. */
  BitSet splits() {
    BitSet splits = new BitSet();
    int[] next = {0};
    visit(cell -> splits.set(next[0]++, !cell.isLeaf()));
    return splits;
  }

  void restore(BitSet splits) {
    roots.forEach(TreeCell::merge);
    int[] next = {0};
    visit(
        cell -> {
          if (splits.get(next[0]++)) {
            cell.split();
          }
        });
  }

  /**
   * Splits and merges for the indicator's value in each leaf. No cell gets more than one level
   * coarser.
   */
  void adapt(List<TreeCell> leaves, float[] values, Marking marking) {
    round++;
    needed.clear();
    leafCount = roots.size();
    List<Candidate> candidates = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      TreeCell leaf = leaves.get(k);
      TreeCell parent = leaf.parent;
      // Where the scheme needs the last level, a merge would cost more than accuracy.
      TreeCell kept = parent != null && marking.merges() && values[k] <= 1 ? parent.parent : parent;
      if (kept != null) {
        need(kept);
      }
      if (values[k] >= marking.splitAbove() && leaf.level < marking.levels()) {
        candidates.add(new Candidate(leaf, values[k]));

      } else if (values[k] >= marking.mergeBelow()
          && parent != null
          && leaf.level <= marking.levels()) {
        candidates.add(new Candidate(parent, values[k]));
      }
    }

    int turns = marking.mostCells() == Long.MAX_VALUE ? 1 : TURNS;
    if (turns > 1) {
      candidates.sort(Comparator.comparingDouble(own -> -own.value()));
    }
    for (List<Candidate> turn : Lists.partition(candidates, 1 + candidates.size() / turns)) {
      if (!needWithMargins(turn, marking)) {
        break;
      }
    }
    visit(
        cell -> {
          if (cell.neededIn != round) {
            cell.merge();
          }
        });
  }

  /** Goes outward layer by layer, and tells whether there was room for all. */
  private boolean needWithMargins(List<Candidate> candidates, Marking marking) {
    Deque<TreeCell> queue = new ArrayDeque<>();
    for (Candidate candidate : candidates) {
      int layers = marking.layers(candidate.cell().level, candidate.value());
      if (!reach(candidate.cell(), layers, queue, marking)) {
        return false;
      }
    }
    while (!queue.isEmpty()) {
      TreeCell cell = queue.remove();
      for (TreeCell neighbour : cell.across) {
        if (neighbour != null && !reach(neighbour, cell.layersLeft - 1, queue, marking)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean reach(TreeCell cell, int layers, Deque<TreeCell> queue, Marking marking) {
    int known = needed.size();
    long before = leafCount;
    need(cell);
    if (leafCount > Math.max(before, marking.mostCells())) {
      needed.subList(known, needed.size()).forEach(own -> own.neededIn = 0);
      return false;
    }
    if (layers > cell.layersLeft) {
      cell.layersLeft = layers;
      queue.add(cell);
    }
    return true;
  }

  /** A cell can be split only if all its neighbours exist on its own level. */
  private void need(TreeCell cell) {
    if (cell.neededIn == round) {
      return;
    }
    cell.neededIn = round;
    cell.layersLeft = 0;
    needed.add(cell);
    if (cell.parent != null) {
      need(cell.parent);
      for (int face = 0; face < cell.across.length; face++) {
        if (!cell.isBoundary(face) && cell.parentFace(face) >= 0) {
          need(cell.coarser(face));
        }
      }
    }
    if (cell.isLeaf()) {
      cell.split();
    }
    leafCount += cell.children.length - 1;
  }
}
