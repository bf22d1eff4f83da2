package org.bernfem.space.internal.law;

import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.layout.AllRanks;

/** Periodic sides that are joined by a rotation. */
public final class RotatedSides {
  private RotatedSides() {}

  /**
   * Refuses those across which a continuous node's vectors would have two values. It is collective.
   */
  public static void refuse(LawServices services) {
    boolean turnsVectors =
        IntStream.range(0, services.mesh().cellCount())
            .anyMatch(cell -> turnVectors(services, cell));
    if (new AllRanks(services.ranks()).any(turnsVectors)) {
      throw new InputException(
          "continuous elements cannot turn vectors across rotated periodic sides; take the scheme 'dg'");
    }
  }

  /** Whether vectors are turned across one of a cell's faces. */
  public static boolean turnVectors(LawServices services, int cell) {
    Mesh mesh = services.mesh();
    for (int face = mesh.shape(cell).faceCount() - 1; face >= 0; face--) {
      if (mesh.rotation(cell, face).isPresent()) {
        return services.law().ability(HasVectorVariables.class).isPresent();
      }
    }
    return false;
  }
}
