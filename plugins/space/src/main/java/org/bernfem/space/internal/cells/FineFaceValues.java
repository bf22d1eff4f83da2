package org.bernfem.space.internal.cells;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.toolkit.internal.compiler.ArrayLengths;

/**
 * Numbers that a cell leaves at its face nodes for a coarser neighbour. Only the batches with such
 * a cell take memory.
 */
public final class FineFaceValues {
  private final BatchLayout layout;
  private final int width;
  private final List<FaceLayout> faces;
  private final int[] starts;
  private final FieldArray field;
  private final Plan sharing;

  /** It is collective. */
  public FineFaceValues(DiscreteSpace space, AdaptiveMesh mesh, int width) {
    this.width = width;
    layout = space.layout();
    faces =
        layout.groups().stream()
            .map(group -> new FaceLayout(group.element(), space.pointsPerDirection()))
            .toList();
    starts = new int[layout.storedBatchCount()];
    // The other batches all show the start, which they never write.
    long end = Frame.MARGIN + (long) width * layout.lanes();
    for (int index = 0; index < starts.length; index++) {
      Batch batch = layout.batch(index);
      boolean takesRoom =
          IntStream.range(0, batch.cellCount())
              .anyMatch(lane -> FaceKinds.isFine(mesh, batch.cell(lane)));
      starts[index] = takesRoom ? ArrayLengths.checked(end) : Frame.MARGIN;
      end +=
          takesRoom
              ? (long) faces.get(batch.group().index()).nodeCount() * width * layout.lanes()
              : 0;
    }
    field = new FieldArray(ArrayLengths.checked(end + Frame.MARGIN));
    sharing =
        space.fetching(
            space
                .halo()
                .exchange(
                    cell ->
                        IntStream.range(0, mesh.shape(cell).faceCount())
                            .filter(face -> mesh.part(cell, face) != AdaptiveMesh.WHOLE)
                            .flatMap(
                                face ->
                                    IntStream.range(0, facesOf(cell).nodeCount(face) * width)
                                        .map(k -> index(cell, face, 0) + k * layout.lanes()))),
            () -> field);
  }

  private FaceLayout facesOf(int cell) {
    return faces.get(layout.batchOf(cell).group().index());
  }

  private int index(int cell, int face, int node) {
    return starts[layout.batchOf(cell).index()]
        + (facesOf(cell).firstNode(face) + node) * width * layout.lanes()
        + layout.laneOf(cell);
  }

  /** A batch's entries, one for each face node. */
  public Region in(CellProgram cells) {
    return new Region(
        cells.bindings().argument(Binding.of(() -> field, batch -> starts[batch])), 0, width);
  }

  /** Some of the numbers of each entry, as a coarser cell gathers them. */
  public AtFaceNodes slice(CellProgram cells, int first, int count) {
    Region region = new Region(in(cells).buffer(), 0, count);
    return new AtFaceNodes(
        region,
        batch -> starts[batch.index()],
        (cell, face, node) -> index(cell, face, node) + first * layout.lanes());
  }

  /** The plan that fetches the numbers of the ghosts. */
  public Plan sharing() {
    return sharing;
  }
}
