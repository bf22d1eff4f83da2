package org.bernfem.space.internal.layout;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/**
 * The places of a scalar field's coefficients in its array, which are their <em>dofs</em>, and
 * which of them lie at one point. Ghosts are included, and spare lanes are not.
 */
public final class CoincidentDofs {
  private final Mesh mesh;
  private final BatchLayout layout;
  private final DisjointSets points;

  public CoincidentDofs(Mesh mesh, BatchLayout layout) {
    this.mesh = mesh;
    this.layout = layout;
    points = new DisjointSets(layout.length(1));
    FaceMatching matching = new FaceMatching(mesh, layout);
    IntStream.range(0, layout.cellCount())
        .forEach(
            cell ->
                matching.forEachMatch(
                    cell,
                    (own, neighbour, other) -> points.join(of(cell, own), of(neighbour, other))));
  }

  /** The dof of a cell's function. */
  public int of(int cell, int function) {
    return layout.dof(cell, function, 1);
  }

  /** The one dof that stands for all at the same point. */
  public int point(int dof) {
    return points.representative(dof);
  }

  /** The cells in the order that is the same on all ranks. */
  public int[] cellsInGlobalOrder() {
    int owned = mesh.cellCount();
    int firstLater =
        IntStream.range(owned, layout.cellCount())
            .filter(ghost -> mesh.globalIndex(ghost) > mesh.globalIndex(0))
            .findFirst()
            .orElse(layout.cellCount());
    return Stream.of(
            IntStream.range(owned, firstLater),
            IntStream.range(0, owned),
            IntStream.range(firstLater, layout.cellCount()))
        .flatMapToInt(cells -> cells)
        .toArray();
  }

  /** The dofs of the {@link #cellsInGlobalOrder}. */
  public int[] inGlobalOrder() {
    return Arrays.stream(cellsInGlobalOrder())
        .flatMap(cell -> IntStream.range(0, layout.element(cell).size()).map(k -> of(cell, k)))
        .toArray();
  }
}
