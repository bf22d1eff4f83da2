package org.bernfem.dg.internal.sensor;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.Selection;
import org.bernfem.space.internal.cells.FaceKinds;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.VertexStars;

/** For each cell, ghosts included, the owned batches that hold it or a cell that touches it. */
final class TouchingBatches {
  private final int[] firsts;
  private final int[] batches;

  TouchingBatches(Mesh mesh, BatchLayout layout, VertexStars stars) {
    firsts = new int[layout.cellCount() + 1];
    IntStream.Builder all = IntStream.builder();
    Selection found = new Selection(layout.batchCount());
    IntConsumer touching =
        other -> {
          int batch = layout.batchOf(other).index();
          if (batch < layout.batchCount() && found.add(batch)) {
            all.add(batch);
          }
        };
    for (int cell = 0; cell < layout.cellCount(); cell++) {
      found.clear();
      stars.forEachAround(cell, touching);
      // A star ends at a hanging face.
      FaceKinds.forEachNeighbour(mesh, cell, touching);
      firsts[cell + 1] = firsts[cell] + found.size();
    }
    batches = all.build().toArray();
  }

  void addTo(Selection list, int cell) {
    for (int position = firsts[cell]; position < firsts[cell + 1]; position++) {
      list.add(batches[position]);
    }
  }
}
