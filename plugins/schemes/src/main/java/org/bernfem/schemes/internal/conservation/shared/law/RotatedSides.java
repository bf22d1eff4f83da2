package org.bernfem.schemes.internal.conservation.shared.law;

import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.schemes.internal.shared.AllRanks;

/** Periodic sides that are joined by a rotation. */
public final class RotatedSides {
  private RotatedSides() {}

  /**
   * Refuses those across which a continuous node's vectors would have two values. It is collective.
   */
  public static void refuse(LawServices services) {
    Mesh mesh = services.mesh();
    boolean turnsVectors =
        services.law().ability(HasVectorVariables.class).isPresent()
            && IntStream.range(0, mesh.cellCount()).anyMatch(cell -> touch(mesh, cell));
    if (new AllRanks(services.ranks()).any(turnsVectors)) {
      throw new InputException(
          "continuous elements cannot turn vectors across rotated periodic sides; take the scheme 'dg'");
    }
  }

  private static boolean touch(Mesh mesh, int cell) {
    return IntStream.range(0, mesh.shape(cell).faceCount())
        .anyMatch(face -> mesh.rotation(cell, face).isPresent());
  }
}
