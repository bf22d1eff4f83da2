package org.bernfem.space.internal.cells;

import java.util.stream.IntStream;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.layout.FaceLayout;

/**
 * Both cells at a triangular face must integrate at the same points, so one of them takes the
 * face's nodes in the other's order. Without such faces, nothing is moved.
 */
public final class FaceTurns {
  private final CellProgram cells;
  private final FaceLayout faces;
  private final boolean hasTriangles;

  FaceTurns(CellProgram cells) {
    this.cells = cells;
    faces = cells.reference().faces();
    Shape shape = cells.reference().element().shape();
    hasTriangles =
        IntStream.range(0, shape.faceCount())
            .anyMatch(face -> shape.faceShape(face) == Shape.TRIANGLE);
  }

  /** Where some faces' worth of entries stand once they are turned: elsewhere, or in place. */
  public Region turned(Region nodes, int copies) {
    return hasTriangles
        ? new Region(
            cells.program().scratch(copies * faces.nodeCount() * nodes.width()), 0, nodes.width())
        : nodes;
  }

  /** Copies numbers at face nodes to their {@link #turned} region, or back from it. */
  public Step copy(Region from, Region into, boolean back) {
    return hasTriangles
        ? cells.gather(
            from,
            into,
            faces.nodeCount(),
            batch -> cells.space().gather().turns(batch, faces, from.width(), back))
        : Step.none();
  }

  /** Whether any face may be turned. */
  boolean areNeeded() {
    return hasTriangles;
  }
}
