package org.bernfem.core.internal.mesh.topology;

import java.util.Optional;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.mesh.geometry.BoxTree;
import org.bernfem.core.internal.mesh.geometry.MapInverse;

/** Finds the cell that holds a position. */
public final class CellLocator {
  @SuppressWarnings("ArrayRecordComponent") // The caller owns the array.
  private record Found(int cell, double[] reference) implements Mesh.Location {}

  private final Cells cells;
  private final BoxTree boxes;

  /** Searches the first cells, with tolerances up to a greatest one. */
  public CellLocator(Cells cells, int count, double greatestTolerance) {
    this.cells = cells;
    boxes =
        new BoxTree(cells.dimension(), count, cell -> cells.map(cell).bounds(greatestTolerance));
  }

  /**
   * The first cell that the position is outside by at most a tolerance, in reference coordinates.
   */
  public Optional<Mesh.Location> find(double[] position, double tolerance) {
    for (int cell : boxes.holding(position)) {
      Optional<double[]> reference = MapInverse.find(cells.map(cell), position, tolerance);
      if (reference.isPresent()) {
        return Optional.of(new Found(cell, reference.get()));
      }
    }
    return Optional.empty();
  }
}
