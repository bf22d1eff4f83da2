package org.bernfem.schemes.internal.conservation.shared.monolithic.stage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.limiting.PackedBounds;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;

/**
 * Bounds on a vector's components mean nothing in a turned frame. So nodes on a rotated periodic
 * face have none for vectors, and both sides limit alike.
 */
final class RotatedBounds {

  /** For each batch, the indices of the lower bounds to lift. */
  private final int[][] indices;

  private final int distanceToUpper;

  RotatedBounds(DiscreteSpace space, int boundCount) {
    BatchLayout layout = space.layout();
    distanceToUpper = boundCount * layout.lanes();
    List<Integer> vectorVariables =
        space
            .law()
            .ability(HasVectorVariables.class)
            .map(HasVectorVariables::vectors)
            .orElse(List.of())
            .stream()
            .flatMap(List::stream)
            .toList();
    int[] components =
        IntStream.range(0, boundCount)
            .filter(k -> vectorVariables.contains(k % space.width()))
            .toArray();
    indices = new int[layout.batchCount()][];
    for (int index = 0; index < indices.length; index++) {
      Batch batch = layout.batch(index);
      IntStream.Builder found = IntStream.builder();
      for (int lane = 0; lane < layout.lanes(); lane++) {
        for (int node : rotatedNodes(space.mesh(), batch.group().element(), batch.cell(lane))) {
          int first = layout.index(batch, lane, node, 2 * boundCount);
          Arrays.stream(components)
              .forEach(component -> found.add(first + component * layout.lanes()));
        }
      }
      indices[index] = found.build().toArray();
    }
  }

  private static int[] rotatedNodes(Mesh mesh, Element element, int cell) {
    return IntStream.range(0, element.shape().faceCount())
        .filter(
            face ->
                mesh.neighbour(cell, face) != Mesh.NO_CELL && mesh.rotation(cell, face).isPresent())
        .flatMap(face -> Arrays.stream(element.faceNodes(face)))
        .toArray();
  }

  void lift(Batch batch, double[] bounds) {
    for (int index : indices[batch.index()]) {
      bounds[index] = -PackedBounds.UNBOUNDED;
      bounds[index + distanceToUpper] = PackedBounds.UNBOUNDED;
    }
  }
}
