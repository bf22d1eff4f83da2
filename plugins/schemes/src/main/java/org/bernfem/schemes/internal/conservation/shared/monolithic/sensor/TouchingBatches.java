package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.stream.IntStream;
import org.bernfem.schemes.internal.shared.IndexList;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.VertexStars;

/** For each cell, ghosts included, the owned batches that hold it or a cell that touches it. */
final class TouchingBatches {
  private final int[] firsts;
  private final int[] batches;

  TouchingBatches(BatchLayout layout, VertexStars stars) {
    firsts = new int[layout.cellCount() + 1];
    IntStream.Builder all = IntStream.builder();
    IndexList found = new IndexList(layout.batchCount());
    for (int cell = 0; cell < layout.cellCount(); cell++) {
      found.clear();
      stars.forEachAround(
          cell,
          other -> {
            int batch = layout.batchOf(other).index();
            if (batch < layout.batchCount() && found.add(batch)) {
              all.add(batch);
            }
          });
      firsts[cell + 1] = firsts[cell] + found.size();
    }
    batches = all.build().toArray();
  }

  void addTo(IndexList list, int cell) {
    for (int position = firsts[cell]; position < firsts[cell + 1]; position++) {
      list.add(batches[position]);
    }
  }
}
