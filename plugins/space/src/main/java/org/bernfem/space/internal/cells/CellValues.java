package org.bernfem.space.internal.cells;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.FaceMatching;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A few numbers for each cell, ghosts included, which kernels write and a cell's neighbours may
 * read.
 */
public final class CellValues {
  private final DiscreteSpace space;
  private final Table table;
  private final Plan sharing;
  private final Runnable share;

  /** Starts with zeros. It is collective. */
  public CellValues(DiscreteSpace space, int width) {
    this.space = space;
    int lanes = space.layout().lanes();
    table = new Table(space.layout().storedBatchCount() * lanes, width, lanes, 1);
    sharing = sharing(0, width);
    share = space.device().compile(sharing);
  }

  public int width() {
    return table.width();
  }

  public FieldArray field() {
    return table.field();
  }

  /** Where one of a cell's numbers stands in the field. */
  public int index(int cell, int column) {
    BatchLayout layout = space.layout();
    return table.index(layout.batchOf(cell).index() * layout.lanes() + layout.laneOf(cell), column);
  }

  /** One of the numbers, for each owned cell. */
  public double[] column(int column) {
    double[] numbers = field().read();
    return Dense.vector(space.mesh().cellCount(), cell -> numbers[index(cell, column)]);
  }

  /** A batch's numbers, as one entry. */
  public Region in(CellProgram cells) {
    return new Region(cells.bindings().argument(table.binding()), 0, width());
  }

  /** The plan that fetches the numbers of the ghosts. */
  public Plan sharing() {
    return sharing;
  }

  /** The same for a range of each cell's numbers. It is collective. */
  public Plan sharing(int first, int end) {
    return space.fetching(
        space
            .halo()
            .exchange(cell -> IntStream.range(first, end).map(column -> index(cell, column))),
        table::field);
  }

  /** Runs {@link #sharing()}. */
  public void share() {
    share.run();
  }

  /**
   * The step that copies the numbers from across each face to an entry of a region; at a boundary,
   * the cell's own.
   */
  public Step gather(CellProgram cells, Region into) {
    return cells.gather(
        in(cells), into, cells.reference().faces().faceCount(), batch -> neighbours(batch, 0));
  }

  /** The same, with a combination of the numbers across the parts of a split face. */
  public Step gather(CellProgram cells, Region into, Function<List<Vec>, Vec> acrossParts) {
    return gather(cells, into)
        .then(
            cells
                .hangingFaces()
                .map(own -> own.acrossParts(this, acrossParts, into))
                .orElse(Step.none()));
  }

  /**
   * The same for numbers that are an entry for each face: across a face comes the neighbour's entry
   * for that very face.
   */
  public Step gatherByFace(CellProgram cells, Region into) {
    return cells.gather(
        new Region(in(cells).buffer(), 0, into.width()),
        into,
        cells.reference().faces().faceCount(),
        batch -> neighbours(batch, into.width()));
  }

  /**
   * The same for an entry at each face node: across it comes the neighbour's entry at that point.
   */
  public Step gatherByFaceNode(CellProgram cells, Region into) {
    return cells.gather(
        new Region(in(cells).buffer(), 0, into.width()),
        into,
        cells.reference().faces().nodeCount(),
        batch -> acrossNodes(batch, cells.reference().faces(), into.width()));
  }

  /** Such entries, as a hanging face gathers so many of their first numbers. */
  public AtFaceNodes atFaceNodes(CellProgram cells, int entryWidth, int count) {
    Region region = new Region(in(cells).buffer(), 0, count);
    return new AtFaceNodes(
        region,
        batch -> index(batch.cell(0), 0),
        (cell, face, node) -> index(cell, (firstNode(cell, face) + node) * entryWidth));
  }

  private int firstNode(int cell, int face) {
    return IntStream.range(0, face)
        .map(before -> space.layout().element(cell).face(before).size())
        .sum();
  }

  private int[] acrossNodes(Batch batch, FaceLayout faces, int width) {
    int lanes = table.lanes();
    int[] sources = new int[faces.nodeCount() * lanes];
    for (int side = 0; side < faces.faceCount() * lanes; side++) {
      int cell = batch.cell(side % lanes);
      int face = side / lanes;
      boolean isBoundary = space.mesh().neighbour(cell, face) == Mesh.NO_CELL;
      int other = isBoundary ? cell : space.mesh().neighbour(cell, face);
      int first = firstNode(other, isBoundary ? face : space.mesh().neighbourFace(cell, face));
      FaceMatching.Match match = space.matching().across(cell, face);
      for (int k = 0; k < match.size(); k++) {
        sources[(faces.firstNode(face) + k) * lanes + side % lanes] =
            index(other, (first + match.otherFaceNode(k)) * width)
                - table.index(batch.index() * lanes, 0);
      }
    }
    return sources;
  }

  private int[] neighbours(Batch batch, int columnsOfFace) {
    int lanes = table.lanes();
    int[] sources = new int[batch.group().element().shape().faceCount() * lanes];
    for (int k = 0; k < sources.length; k++) {
      int cell = batch.cell(k % lanes);
      int neighbour = space.mesh().neighbour(cell, k / lanes);
      int source =
          neighbour == Mesh.NO_CELL
              ? index(cell, k / lanes * columnsOfFace)
              : index(neighbour, space.mesh().neighbourFace(cell, k / lanes) * columnsOfFace);
      sources[k] = source - table.index(batch.index() * lanes, 0);
    }
    return sources;
  }
}
