package org.bernfem.schemes.internal.conservation.shared.monolithic.stage;

import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.schemes.internal.conservation.shared.galerkin.TargetRate;
import org.bernfem.schemes.internal.conservation.shared.pairs.Pairs;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;

/** The routines that every DG operator has for one group of cells. */
public record GroupKernels(CellProgram cells, FaceStates faces, TargetRate galerkin, Pairs pairs)
    implements Passes.Kernels {}
