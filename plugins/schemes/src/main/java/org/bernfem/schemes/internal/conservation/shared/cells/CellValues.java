package org.bernfem.schemes.internal.conservation.shared.cells;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.Halo;

/**
 * A few numbers for each cell, ghosts included, which kernels write and a cell's neighbours may
 * read.
 */
public final class CellValues {
  private final DiscreteSpace space;
  private final int width;
  private final int lanes;
  private final double[] numbers;
  private final Halo.Channel ghosts;

  /** For each batch, by face and lane, where the numbers across start; empty until it is needed. */
  private int[][] neighbours = {};

  public CellValues(DiscreteSpace space, int width) {
    this.space = space;
    this.width = width;
    lanes = space.layout().lanes();
    numbers = new double[Frame.MARGIN + space.layout().storedBatchCount() * width * lanes];
    ghosts =
        space.halo().channel(cell -> IntStream.range(0, width).map(k -> first(cell) + k * lanes));
  }

  public int width() {
    return width;
  }

  /** Lets a region show the numbers of a batch. */
  public void bind(Frame frame, Region region, Batch batch) {
    frame.bind(region.buffer(), numbers, Frame.MARGIN + batch.index() * width * lanes);
  }

  /** Fetches the numbers of the ghosts. It is collective. */
  public void share() {
    ghosts.update(numbers);
  }

  /** Scratch memory for {@link #gather}, with an entry for each face. */
  public Region acrossFaces(CellProgram cells) {
    if (neighbours.length == 0) {
      neighbours = new int[space.layout().batchCount()][];
      Arrays.setAll(neighbours, index -> findNeighbours(space.layout().batch(index)));
    }
    return new Region(
        cells.program().scratch(cells.reference().faces().faceCount() * width), 0, width);
  }

  /** Copies the numbers from across each face; at a boundary, the cell's own. */
  public void gather(Frame frame, Batch batch, Region acrossFaces) {
    double[] into = frame.array(acrossFaces.buffer());
    int start = frame.offset(acrossFaces.buffer()) + acrossFaces.first() * lanes;
    int[] sources = neighbours[batch.index()];
    for (int face = 0; face < sources.length; face += lanes) {
      for (int shift = 0; shift < width * lanes; shift += lanes) {
        int target = start + face * width + shift;
        for (int lane = 0; lane < lanes; lane++) {
          into[target + lane] = numbers[sources[face + lane] + shift];
        }
      }
    }
  }

  private int[] findNeighbours(Batch batch) {
    int[] sources = new int[batch.group().element().shape().faceCount() * lanes];
    for (int k = 0; k < sources.length; k++) {
      int cell = batch.cell(k % lanes);
      int neighbour = space.mesh().neighbour(cell, k / lanes);
      sources[k] = first(neighbour == Mesh.NO_CELL ? cell : neighbour);
    }
    return sources;
  }

  private int first(int cell) {
    BatchLayout layout = space.layout();
    return Frame.MARGIN + layout.batchOf(cell).index() * width * lanes + layout.laneOf(cell);
  }
}
