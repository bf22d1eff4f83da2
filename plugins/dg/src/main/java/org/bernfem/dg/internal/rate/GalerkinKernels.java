package org.bernfem.dg.internal.rate;

import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.passes.Passes;

/**
 * A group's routines for the Galerkin rate and for its pairs.
 *
 * @param target what a monolithic stage aims at: that rate itself, or one that is made from it
 */
public record GalerkinKernels(
    CellProgram cells, FaceStates faces, GalerkinRate galerkin, TargetRate target, Pairs pairs)
    implements Passes.Kernels {
  /** Fetches a batch's neighbours, and makes its pairs ready. */
  public Step gatherPairs() {
    return faces.gather().then(pairs.prepare());
  }
}
