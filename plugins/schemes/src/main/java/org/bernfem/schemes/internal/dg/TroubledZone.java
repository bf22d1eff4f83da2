package org.bernfem.schemes.internal.dg;

import org.bernfem.api.mesh.Mesh;
import org.bernfem.schemes.internal.cells.DiscreteSpace;
import org.bernfem.schemes.internal.cells.IndexList;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;
import org.bernfem.toolkit.space.SharedPoints;

/**
 * The cells that a stage limits: the troubled ones and their neighbours across faces. A face is
 * limited if both its cells are, so all faces of a troubled cell are, and both sides of each face
 * agree.
 */
final class TroubledZone implements LimitedStage.Extent {
  private final Mesh mesh;
  private final BatchLayout layout;
  private final SharedPoints shared;
  private final int[][] touching;
  private final IndexList troubled;
  private final IndexList limited;
  private final IndexList limitedBatches;
  private final IndexList touchedBatches;
  private final IndexList points;

  /**
   * Starts with an empty zone.
   *
   * @param touching for each batch, those with a cell that touches one of its own, itself included
   */
  TroubledZone(DiscreteSpace space, SharedPoints shared, int[][] touching) {
    mesh = space.mesh();
    layout = space.layout();
    this.shared = shared;
    this.touching = touching;
    troubled = new IndexList(mesh.cellCount());
    limited = new IndexList(mesh.cellCount());
    limitedBatches = new IndexList(layout.batchCount());
    touchedBatches = new IndexList(layout.batchCount());
    points = new IndexList(shared.count());
  }

  void clear() {
    troubled.clear();
    limited.clear();
    limitedBatches.clear();
    touchedBatches.clear();
    points.clear();
  }

  /** Marks a cell as troubled, and tells whether it was not yet. */
  boolean add(int cell) {
    if (!troubled.add(cell)) {
      return false;
    }
    limit(cell);
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      if (mesh.neighbour(cell, face) != Mesh.NO_CELL) {
        limit(mesh.neighbour(cell, face));
      }
    }
    return true;
  }

  private void limit(int cell) {
    if (!limited.add(cell)) {
      return;
    }
    Batch batch = layout.batchOf(cell);
    if (limitedBatches.add(batch.index())) {
      for (int other : touching[batch.index()]) {
        touchedBatches.add(other);
      }
    }
    int first = layout.index(batch, layout.laneOf(cell), 0, 1);
    for (int node = 0; node < batch.group().element().size(); node++) {
      int point = shared.pointAt(first + node * layout.lanes());
      if (point >= 0) {
        points.add(point);
      }
    }
  }

  IndexList limitedCells() {
    return limited;
  }

  @Override
  public IndexList limitedBatches() {
    return limitedBatches;
  }

  @Override
  public IndexList touchedBatches() {
    return touchedBatches;
  }

  @Override
  public IndexList points() {
    return points;
  }

  @Override
  public void mark(Batch batch, double[] masks, int offset) {
    int lanes = layout.lanes();
    int faces = batch.group().element().shape().faceCount();
    for (int lane = 0; lane < lanes; lane++) {
      int cell = batch.cell(lane);
      masks[offset + lane] = limited.contains(cell) ? 1 : 0;
      for (int face = 0; face < faces; face++) {
        int neighbour = mesh.neighbour(cell, face);
        masks[offset + (1 + face) * lanes + lane] =
            neighbour == Mesh.NO_CELL || limited.contains(neighbour) ? 1 : 0;
      }
    }
  }
}
