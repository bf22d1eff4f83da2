package org.bernfem.api.mesh;

import java.util.Arrays;
import org.bernfem.api.Unpromised;

/**
 * The parts into which the midpoints of its edges cut a face. Those of a box are numbered like its
 * vertices.
 */
@Unpromised
public final class FaceParts {
  /** The middle part of a triangle is the whole, turned by half a circle. */
  private static final int MIDDLE = 3;

  private FaceParts() {}

  public static int count(Shape face) {
    return 1 << face.dimension();
  }

  /** The face's coordinates of a point that is given in those of a part. */
  public static double[] point(Shape face, int part, double[] inPart) {
    boolean isTurned = face == Shape.TRIANGLE && part == MIDDLE;
    double[] point = new double[inPart.length];
    Arrays.setAll(
        point, axis -> (isTurned ? 1 - inPart[axis] : face.vertex(part)[axis] + inPart[axis]) / 2);
    return point;
  }
}
