package org.bernfem.schemes.internal.dg;

import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.schemes.internal.cells.DiscreteSpace;
import org.bernfem.schemes.internal.dg.CellRecords.Entry;
import org.bernfem.toolkit.space.VertexStars;

/**
 * Judges a cell's unlimited step by its {@link CellRecords}, in the manner of Diot, Clain and
 * Loubère, "Improved detection criteria for the multi-dimensional optimal order detection (MOOD) on
 * unstructured meshes with very high-order polynomials".
 */
final class TroubleTest {
  /** A new extremum this small beside the variable's scale is let pass. */
  private static final double NEGLIGIBLE = 1e-8;

  /**
   * Around a smooth extremum the least curvature is at least this share of the greatest. At the
   * shoulder of a smeared jump it is far less, and an allowance there would let an overshoot grow.
   */
  private static final double EVEN_CURVATURE = 0.2;

  /**
   * At a boundary half the neighbourhood is missing, and the foot of a leaving front curves evenly
   * too. There the curvature must also outweigh the jumps by this factor.
   */
  private static final double BULGE_PER_JUMP = 10;

  private final CellRecords records;
  private final Mesh mesh;
  private final VertexStars stars;
  private final int width;
  private final double resolvedJump;
  private final double shockJump;

  TroubleTest(CellRecords records, DiscreteSpace space, VertexStars stars, HasSensor sensor) {
    this.records = records;
    this.stars = stars;
    mesh = space.mesh();
    width = space.width();
    resolvedJump = sensor.resolvedJump();
    shockJump = sensor.shockJump();
  }

  /** Whether the cell's result is physical. A NaN is not. */
  boolean isPhysical(int cell) {
    return records.get(cell, CellRecords.VIOLATIONS) == 0;
  }

  /** Whether nothing in the cell itself calls for the full test. */
  boolean isResolved(int cell) {
    return isPhysical(cell) && records.get(cell, CellRecords.GREATEST_JUMP) <= resolvedJump;
  }

  /** The full test, which needs the ranges of the cell and of all that touch it. */
  boolean passes(int cell) {
    boolean passes = isPhysical(cell) && records.get(cell, CellRecords.GREATEST_JUMP) <= shockJump;
    for (int variable = 0; variable < width && passes; variable++) {
      passes =
          isResolvedAround(cell, variable)
              || (staysBelow(cell, variable, 1, Entry.NEW_MAX, Entry.OLD_MAX)
                  && staysBelow(cell, variable, -1, Entry.NEW_MIN, Entry.OLD_MIN));
    }
    return passes;
  }

  /**
   * A cell's own jumps pass through zero now and then, also at a front; its neighbours' do not as
   * well.
   */
  private boolean isResolvedAround(int cell, int variable) {
    boolean isResolved = records.get(cell, Entry.JUMP, variable) <= resolvedJump;
    for (int face = mesh.shape(cell).faceCount() - 1; face >= 0 && isResolved; face--) {
      int neighbour = mesh.neighbour(cell, face);
      isResolved =
          neighbour == Mesh.NO_CELL || records.get(neighbour, Entry.JUMP, variable) <= resolvedJump;
    }
    return isResolved;
  }

  /**
   * Whether the new extremum lies within the old range of the neighbourhood, or beyond it by no
   * more than a curvature that all of the neighbourhood shares.
   */
  private boolean staysBelow(int cell, int variable, int sign, Entry newEnd, Entry oldEnd) {
    double reached =
        sign * records.get(cell, newEnd, variable)
            - NEGLIGIBLE * records.get(cell, Entry.SCALE, variable);
    double bound = sign * records.get(cell, oldEnd, variable);
    double leastBulge = Double.POSITIVE_INFINITY;
    double greatestBulge = 0;
    double greatestJump = 0;
    for (int corner = stars.firstCorner(cell);
        corner < stars.firstCorner(cell + 1) && bound < reached;
        corner++) {
      int vertex = stars.vertex(corner);
      for (int member = stars.firstMember(vertex);
          member < stars.firstMember(vertex + 1);
          member++) {
        int neighbour = stars.cell(member);
        double bulge = sign * records.get(neighbour, Entry.BULGE, variable);
        bound = Math.max(bound, sign * records.get(neighbour, oldEnd, variable));
        leastBulge = Math.min(leastBulge, bulge);
        greatestBulge = Math.max(greatestBulge, bulge);
        greatestJump =
            Math.max(
                greatestJump,
                records.get(neighbour, Entry.JUMP, variable)
                    * records.get(neighbour, Entry.SCALE, variable));
      }
    }
    boolean isSmooth =
        leastBulge > EVEN_CURVATURE * greatestBulge
            && (!isAtBoundary(cell) || leastBulge > BULGE_PER_JUMP * greatestJump);
    return reached <= bound + (isSmooth ? leastBulge : 0);
  }

  private boolean isAtBoundary(int cell) {
    boolean found = false;
    for (int face = mesh.shape(cell).faceCount() - 1; face >= 0; face--) {
      found |= mesh.neighbour(cell, face) == Mesh.NO_CELL;
    }
    return found;
  }
}
