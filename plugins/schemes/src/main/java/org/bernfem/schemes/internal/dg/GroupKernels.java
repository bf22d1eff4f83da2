package org.bernfem.schemes.internal.dg;

import org.bernfem.schemes.internal.cells.CellProgram;
import org.bernfem.schemes.internal.cells.FaceStates;
import org.bernfem.schemes.internal.cells.Passes;
import org.bernfem.schemes.internal.cells.TargetRate;
import org.bernfem.schemes.internal.pairs.Pairs;

/** The routines that every DG operator has for one group of cells. */
record GroupKernels(CellProgram cells, FaceStates faces, TargetRate galerkin, Pairs pairs)
    implements Passes.Kernels {}
