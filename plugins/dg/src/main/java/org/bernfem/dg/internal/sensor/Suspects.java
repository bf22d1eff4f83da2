package org.bernfem.dg.internal.sensor;

import java.util.function.IntConsumer;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.Selection;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FaceKinds;

/**
 * The cells that get the full test, and the batches whose ranges that takes. A cell that is
 * resolved passes the test if its neighbours across faces are resolved too.
 */
final class Suspects {
  private final Mesh mesh;
  private final TouchingBatches touching;
  private final Selection cells;
  private final Selection inspected;
  private final IntConsumer adding = this::add;

  Suspects(DiscreteSpace space, TouchingBatches touching) {
    mesh = space.mesh();
    this.touching = touching;
    cells = new Selection(mesh.cellCount());
    inspected = new Selection(space.layout().batchCount());
  }

  void clear() {
    cells.clear();
    inspected.clear();
  }

  /** Adds a cell that is not resolved, and its neighbours across faces. */
  void addAround(int rough) {
    add(rough);
    FaceKinds.forEachNeighbour(mesh, rough, adding);
  }

  /**
   * Counts all ghosts as rough, which saves an exchange and changes no verdict. The cells that
   * touch them are inspected for the other ranks.
   */
  void addAroundGhosts() {
    for (int ghost = mesh.cellCount(); ghost < mesh.cellCount() + mesh.ghostCount(); ghost++) {
      addAround(ghost);
      touching.addTo(inspected, ghost);
    }
  }

  private void add(int cell) {
    if (cell < mesh.cellCount() && cells.add(cell)) {
      touching.addTo(inspected, cell);
    }
  }

  Selection cells() {
    return cells;
  }

  Selection inspectedBatches() {
    return inspected;
  }
}
