package org.bernfem.continuous.internal.averages;

import org.bernfem.api.equation.HasSource;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.passes.FieldPass;

/** Appends the low-order and the Galerkin flux of a scalar through each face of a cell. */
public final class FaceFlows {
  private final FacePairs pairs;
  private final Region galerkin;
  private final Region source;

  /** Takes kernels whose face moments, sources and pairs are ready. */
  public FaceFlows(FieldPass.Draft pass, GalerkinKernels kernels, CellValues averages) {
    CellProgram cells = pass.cells();

    pairs = new FacePairs(pass, kernels.pairs(), averages);
    galerkin = cells.sumByFace(pass.routine(), "face totals", 1, kernels.galerkin()::faceMoments);
    source = pass.total(1);
    if (cells.space().law().ability(HasSource.class).isPresent()) {
      Loop points = pass.overPoints("source integral");
      Vec values = kernels.galerkin().sources().read(points);
      source
          .atFirst(points)
          .add(0, values.times(points.constant(cells.reference().rule()::weight)));
    }
  }

  /** The low-order terms of face k, in iteration k. */
  public PairTerms terms(Loop loop) {
    return pairs.pair(loop);
  }

  /** What leaves through face k in the Galerkin scheme, in iteration k. */
  public Expr galerkin(Loop loop) {
    return galerkin.read(loop).get(0);
  }

  /** The integral of the source over the cell. */
  public Expr source(Loop loop) {
    return source.readFirst(loop).get(0);
  }
}
