package org.bernfem.dg.internal.sensor;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Selection;
import org.bernfem.dg.internal.stage.LimitedStage;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FaceKinds;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.passes.SharedNodes;

/**
 * The cells that a stage limits: the troubled ones and their neighbours across faces. A face is
 * limited if both its cells are, so all faces of a troubled cell are, and both sides of each face
 * agree.
 */
final class TroubledZone implements LimitedStage.Zone {
  private final Mesh mesh;
  private final BatchLayout layout;
  private final SharedNodes shared;
  private final int[] nodesOfDofs;
  private final TouchingBatches touching;
  private final GhostExchange channel;

  /** For each cell, ghosts included, 1 if it is troubled or limited. */
  private final double[] isTroubled;

  private final double[] isLimited;
  private final Selection limited;
  private final Selection limitedBatches;
  private final Selection touchedBatches;
  private final Selection points;
  private final IntConsumer limiting = this::limit;

  /** Starts with an empty zone. */
  TroubledZone(DiscreteSpace space, TouchingBatches touching) {
    mesh = space.mesh();
    layout = space.layout();
    shared = new SharedNodes(space);
    nodesOfDofs = shared.nodesOfDofs();
    this.touching = touching;
    channel = space.halo().exchange(IntStream::of);
    isTroubled = new double[layout.cellCount()];
    isLimited = new double[layout.cellCount()];
    limited = new Selection(layout.cellCount());
    limitedBatches = new Selection(layout.batchCount());
    touchedBatches = new Selection(layout.batchCount());
    points = new Selection(shared.count());
  }

  void clear() {
    for (int position = 0; position < limited.size(); position++) {
      isTroubled[limited.get(position)] = 0;
      isLimited[limited.get(position)] = 0;
    }
    limited.clear();
    limitedBatches.clear();
    touchedBatches.clear();
    points.clear();
  }

  /** Marks an owned cell as troubled, and tells whether it was not yet. */
  boolean add(int cell) {
    boolean isNew = isTroubled[cell] == 0;
    isTroubled[cell] = 1;
    limitAround(cell);
    return isNew;
  }

  /** Takes in what other ranks have added. It is collective. */
  void share() {
    channel.update(isTroubled);
    for (int ghost = mesh.cellCount(); ghost < isTroubled.length; ghost++) {
      if (isTroubled[ghost] != 0) {
        limitAround(ghost);
      }
    }
    channel.update(isLimited);
    for (int ghost = mesh.cellCount(); ghost < isLimited.length; ghost++) {
      if (isLimited[ghost] != 0) {
        limit(ghost);
      }
    }
  }

  private void limitAround(int cell) {
    limit(cell);
    FaceKinds.forEachNeighbour(mesh, cell, limiting);
  }

  private void limit(int cell) {
    if (!limited.add(cell)) {
      return;
    }
    isLimited[cell] = 1;
    touching.addTo(touchedBatches, cell);
    if (cell < mesh.cellCount()) {
      Batch batch = layout.batchOf(cell);
      limitedBatches.add(batch.index());
      addPoints(batch, layout.laneOf(cell));
    }
  }

  private void addPoints(Batch batch, int lane) {
    int first = layout.index(batch, lane, 0, 1);
    for (int node = batch.group().element().size() - 1; node >= 0; node--) {
      int point = nodesOfDofs[first + node * layout.lanes()];
      if (point >= 0) {
        points.add(point);
      }
    }
  }

  /** The limited cells, ghosts included. */
  Selection limitedCells() {
    return limited;
  }

  @Override
  public Selection limitedBatches() {
    return limitedBatches;
  }

  @Override
  public Selection touchedBatches() {
    return touchedBatches;
  }

  @Override
  public SharedNodes sharedNodes() {
    return shared;
  }

  @Override
  public Selection limitedNodes() {
    return points;
  }

  @Override
  public void mark(int index, double[] masks, int offset) {
    Batch batch = layout.batch(index);
    int lanes = layout.lanes();
    int faces = batch.group().element().shape().faceCount();
    for (int lane = 0; lane < lanes; lane++) {
      int cell = batch.cell(lane);
      masks[offset + lane] = isLimited[cell];
      for (int face = 0; face < faces; face++) {
        int neighbour = mesh.neighbour(cell, face);
        masks[offset + (1 + face) * lanes + lane] =
            neighbour == Mesh.NO_CELL ? 1 : isLimited[cell] * isLimited[neighbour];
      }
    }
  }
}
