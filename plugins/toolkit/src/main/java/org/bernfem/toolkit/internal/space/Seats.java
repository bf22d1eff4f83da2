package org.bernfem.toolkit.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/**
 * The places of a scalar field's coefficients in its array, which are their <em>seats</em>, and
 * which of them lie at one point. Ghosts are included, and spare lanes are not.
 */
public final class Seats {
  private final Mesh mesh;
  private final BatchLayout layout;
  private final DisjointSets points;

  public Seats(Mesh mesh, BatchLayout layout) {
    this.mesh = mesh;
    this.layout = layout;
    points = new DisjointSets(layout.newArray(1).length);
    FaceMatching matching = new FaceMatching(mesh, layout);
    IntStream.range(0, layout.cellCount())
        .forEach(
            cell ->
                matching.forEachMatch(
                    cell,
                    (own, neighbour, other) -> points.join(of(cell, own), of(neighbour, other))));
  }

  /** The seat of a cell's function. */
  public int of(int cell, int function) {
    return layout.seat(cell, function, 1);
  }

  /** The one seat that stands for all at the same point. */
  public int point(int seat) {
    return points.representative(seat);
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

  /** The seats of the {@link #cellsInGlobalOrder}. */
  public int[] inGlobalOrder() {
    return Arrays.stream(cellsInGlobalOrder())
        .flatMap(cell -> IntStream.range(0, layout.element(cell).size()).map(k -> of(cell, k)))
        .toArray();
  }
}
