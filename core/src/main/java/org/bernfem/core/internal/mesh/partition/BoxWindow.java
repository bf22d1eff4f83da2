package org.bernfem.core.internal.mesh.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.bernfem.api.mesh.HasBoxes;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;

/** The boxes of a lattice that one rank lists, found without visiting the others. */
public final class BoxWindow {
  private final HasBoxes source;
  private final int[] counts;
  private final List<Shape> shapes;
  private final int refinements;
  private final Reach reach;
  private final Partition partition;
  private final List<Block> ownBlocks = new ArrayList<>();
  private final LongStream.Builder boxes = LongStream.builder();
  private final Map<Integer, Load> gaps = new HashMap<>();
  private Load passed = Load.NONE;
  private int listedCells;

  public BoxWindow(HasBoxes source, int refinements, Reach reach, Ranks ranks) {
    this.source = source;
    this.refinements = refinements;
    this.reach = reach;
    counts = source.boxCounts();
    Block whole = Block.whole(counts);
    shapes =
        Arrays.stream(Shape.values())
            .filter(shape -> source.cellCount(shape, whole.lower(), whole.upper()) > 0)
            .toList();
    partition = new Partition(load(whole, refinements), ranks.rank(), ranks.count());
    findOwn(whole, 0);
    collect(whole, ownBlocks);
  }

  public Partition partition() {
    return partition;
  }

  /** Hands over, once, the boxes' numbers in the curve's order. */
  public long[] takeBoxes() {
    return boxes.build().toArray();
  }

  public int listedCells() {
    return listedCells;
  }

  /** For each listed cell that comes after boxes that are left out, all that is before it. */
  public Map<Integer, Load> gaps() {
    return gaps;
  }

  private Load load(Block block, int refinementsLeft) {
    Load sum = Load.NONE;
    for (Shape shape : shapes) {
      long count = source.cellCount(shape, block.lower(), block.upper());
      sum = sum.plus(Load.of(shape, refinementsLeft).times(count));
    }
    return sum;
  }

  /** Returns the work up to the block's end. */
  private long findOwn(Block block, long before) {
    long work = load(block, refinements).work();
    if (partition.meets(before, work)) {
      if (block.isOneBox() || partition.covers(before, work)) {
        ownBlocks.add(block);
      } else {
        long done = before;
        for (Block part : block.parts()) {
          done = findOwn(part, done);
        }
      }
    }
    return before + work;
  }

  private void collect(Block block, List<Block> candidates) {
    List<Block> near = new ArrayList<>();
    for (Block own : candidates) {
      if (reach.isNear(block, own, counts)) {
        near.add(own);
      }
    }
    if (near.isEmpty() && !reach.isInShell(block, counts)) {
      passed = passed.plus(load(block, refinements));
      gaps.put(listedCells, passed);
    } else if (block.isOneBox()) {
      passed = passed.plus(load(block, refinements));
      listedCells = Math.addExact(listedCells, (int) load(block, 0).cells());
      boxes.add(block.number());
    } else {
      block.parts().forEach(part -> collect(part, near));
    }
  }
}
