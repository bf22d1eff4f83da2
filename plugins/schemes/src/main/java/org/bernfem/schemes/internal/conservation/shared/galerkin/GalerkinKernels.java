package org.bernfem.schemes.internal.conservation.shared.galerkin;

import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.schemes.internal.conservation.shared.pairs.Pairs;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;

/**
 * A group's routines for the Galerkin rate and for its pairs.
 *
 * @param target what a monolithic stage aims at: that rate itself, or one that is made from it
 */
public record GalerkinKernels(
    CellProgram cells, FaceStates faces, GalerkinRate galerkin, TargetRate target, Pairs pairs)
    implements Passes.Kernels {}
