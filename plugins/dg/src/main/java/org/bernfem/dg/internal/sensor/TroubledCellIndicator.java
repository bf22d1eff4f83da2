package org.bernfem.dg.internal.sensor;

import org.bernfem.api.limiter.HasSensor;
import org.bernfem.dg.internal.sensor.CellRecords.Entry;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.VertexStars;

/**
 * Judges a cell's unlimited step by its {@link CellRecords}, in the manner of Diot, Clain and
 * Loubère, "Improved detection criteria for the multi-dimensional optimal order detection (MOOD) on
 * unstructured meshes with very high-order polynomials".
 */
final class TroubledCellIndicator {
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

  /** Beside a cell that holds a whole shock, the neighbours vary by less than this share of it. */
  private static final double FLAT = 0.125;

  private final CellRecords records;
  private final Neighbourhoods around;
  private final int width;
  private final double resolvedJump;
  private final double shockJump;
  private final int flatSidesOfShock;

  TroubledCellIndicator(
      CellRecords records,
      DiscreteSpace space,
      VertexStars stars,
      HasSensor sensor,
      int hidingCells) {
    flatSidesOfShock = hidingCells == 1 ? 2 : 1;
    this.records = records;
    around = new Neighbourhoods(space.mesh(), stars);
    width = space.width();
    resolvedJump = sensor.resolvedJump();
    shockJump = sensor.shockJump();
  }

  /** Whether the cell's result is physical. A NaN is not. */
  boolean isPhysical(int cell) {
    return records.get(cell, CellRecords.VIOLATIONS) == 0;
  }

  /** Whether nothing in the cell calls for the full test. */
  boolean isResolved(int cell) {
    return isPhysical(cell)
        && records.get(cell, CellRecords.GREATEST_JUMP) <= resolvedJump
        && !hidesShock(cell);
  }

  /**
   * A slow shock can stand within one cell, with both its sides limited to the neighbours' values,
   * so that no face shows a jump.
   */
  private boolean hidesShock(int cell) {
    double span = records.get(cell, CellRecords.SPAN);
    if (span <= shockJump) {
      return false;
    }
    int flatSides = around.isAtBoundary(cell) ? 1 : 0;
    for (int member = around.first(cell); member < around.firstBeyondFaces(cell); member++) {
      flatSides += records.get(around.cell(member), CellRecords.SPAN) < FLAT * span ? 1 : 0;
    }
    return flatSides >= flatSidesOfShock;
  }

  /** The full test, which needs the ranges of the cell and of all that touch it. */
  boolean passes(int cell) {
    boolean passes = isPhysical(cell) && records.get(cell, CellRecords.GREATEST_JUMP) <= shockJump;
    boolean showsJumps = !hidesShock(cell);
    for (int variable = 0; variable < width && passes; variable++) {
      passes =
          (showsJumps && isResolvedAround(cell, variable))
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
    for (int member = around.first(cell);
        member < around.firstBeyondFaces(cell) && isResolved;
        member++) {
      isResolved = records.get(around.cell(member), Entry.JUMP, variable) <= resolvedJump;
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
    int slot = records.slot(oldEnd) + variable;
    double bound = sign * records.get(cell, slot);
    if (reached <= bound) {
      return true;
    }
    for (int member = around.first(cell); member < around.first(cell + 1); member++) {
      double offered = sign * records.get(around.cell(member), slot);
      if (reached <= offered) {
        return true;
      }
      bound = Math.max(bound, offered);
    }
    return curvesEvenly(cell, variable, sign, reached - bound);
  }

  /** Whether all of the neighbourhood bulges alike, and by at least this much. */
  private boolean curvesEvenly(int cell, int variable, int sign, double needed) {
    double least = sign * records.get(cell, Entry.BULGE, variable);
    double greatest = least;
    for (int member = around.first(cell);
        member < around.first(cell + 1) && least >= needed;
        member++) {
      double bulge = sign * records.get(around.cell(member), Entry.BULGE, variable);
      least = Math.min(least, bulge);
      greatest = Math.max(greatest, bulge);
    }
    return least >= needed
        && least > EVEN_CURVATURE * greatest
        && (!around.isAtBoundary(cell) || least > BULGE_PER_JUMP * greatestJump(cell, variable));
  }

  private double greatestJump(int cell, int variable) {
    double greatest = jump(cell, variable);
    for (int member = around.first(cell); member < around.first(cell + 1); member++) {
      greatest = Math.max(greatest, jump(around.cell(member), variable));
    }
    return greatest;
  }

  private double jump(int cell, int variable) {
    return records.get(cell, Entry.JUMP, variable) * records.get(cell, Entry.SCALE, variable);
  }
}
