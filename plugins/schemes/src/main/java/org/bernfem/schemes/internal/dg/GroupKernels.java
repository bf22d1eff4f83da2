package org.bernfem.schemes.internal.dg;

import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.schemes.internal.cells.CellProgram;
import org.bernfem.schemes.internal.cells.FaceStates;
import org.bernfem.schemes.internal.cells.Passes;

/** The routines that every DG operator has for one group of cells. */
record GroupKernels(CellProgram cells, FaceStates faces, GalerkinRate galerkin, Pairs pairs)
    implements Passes.Kernels {
  static GroupKernels of(CellProgram cells, NumericalFlux flux) {
    FaceStates faces = new FaceStates(cells);
    return new GroupKernels(
        cells, faces, new GalerkinRate(cells, faces, flux), new Pairs(cells, faces));
  }
}
