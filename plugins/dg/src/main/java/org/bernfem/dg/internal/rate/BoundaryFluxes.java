package org.bernfem.dg.internal.rate;

import java.util.List;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.law.BoundarySums;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * Sums the Galerkin scheme's own fluxes over the boundaries, with the friction and the heat flux.
 */
public final class BoundaryFluxes {
  private static final int MOST_FACES = 6;

  private final GalerkinPasses passes;
  private final int width;
  private final CellValues rows;
  private final FieldPass pass;

  public BoundaryFluxes(GalerkinPasses passes) {
    this.passes = passes;
    width = passes.space().width() + 2;
    rows = new CellValues(passes.space(), MOST_FACES * width);
    pass = FieldPass.withGhosts(passes, this::write);
  }

  private void write(FieldPass.Draft draft) {
    GalerkinKernels group = passes.withFluxes(draft);
    Region sums =
        draft
            .cells()
            .sumByFace(
                draft.routine(),
                "boundary fluxes",
                width,
                loop -> {
                  Pair pair = group.pairs().face(loop).pair();
                  Vec flux = group.galerkin().faceMoments(loop);
                  Vec whole =
                      group
                          .pairs()
                          .lawTerms()
                          .sum(term -> term.faceRemainder(pair))
                          .map(flux::plus)
                          .orElse(flux);
                  return BoundarySums.row(whole, pair.left().state().get(0), pair.viscosity());
                });
    Loop faces = draft.overFaces("boundary totals");
    new Region(draft.values(rows).buffer(), 0, width).each(faces).set(0, sums.read(faces));
  }

  /** Those of a state. It is collective. */
  public List<BoundaryTotals> totals(double time, FieldArray state) {
    passes.enter(time, state);
    passes.takeFirstPass();
    pass.run();
    Mesh mesh = passes.space().mesh();
    double[] numbers = rows.field().read();
    return BoundarySums.totals(
        passes.space().services(),
        isWanted -> {
          double[] sums = new double[width];
          for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
              for (int k = 0;
                  k < width
                      && mesh.neighbour(cell, face) == Mesh.NO_CELL
                      && isWanted.test(mesh.groups(cell, face));
                  k++) {
                sums[k] += numbers[rows.index(cell, face * width + k)];
              }
            }
          }
          return sums;
        });
  }
}
