package org.bernfem.solvers;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.solvers.internal.direct.CondensedSolver;
import org.bernfem.solvers.internal.direct.DirectSolver;
import org.bernfem.solvers.internal.krylov.BiCgStab;
import org.bernfem.solvers.internal.krylov.CgSolver;
import org.bernfem.solvers.internal.krylov.Gmres;
import org.bernfem.solvers.internal.modes.DenseModes;
import org.bernfem.solvers.internal.modes.Lanczos;
import org.bernfem.solvers.internal.modes.ProjectedIteration;
import org.bernfem.solvers.internal.multigrid.Multigrid;
import org.bernfem.solvers.internal.preconditioners.Ilu;
import org.bernfem.solvers.internal.preconditioners.Jacobi;
import org.bernfem.solvers.internal.preconditioners.Unpreconditioned;
import org.bernfem.solvers.internal.schwarz.SchurSolver;
import org.bernfem.solvers.internal.schwarz.Schwarz;

/** Registers the linear solvers, the preconditioners and the eigensolvers. */
public final class SolversPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add(
            "auto",
            AutomaticSolver.class,
            "CG or GMRES with multigrid, and the direct solver where that fails")
        .asDefault();
    registry.add("cg", CgSolver.class, "Conjugate gradients, for symmetric definite systems");
    registry.add("gmres", Gmres.class, "Restarted GMRES, for any system");
    registry.add("bicgstab", BiCgStab.class, "Stabilised biconjugate gradients, for any system");
    registry.add(
        "direct", DirectSolver.class, "Sparse symmetric or LU factors, after nested dissection");
    registry.add(
        "condensed",
        CondensedSolver.class,
        "Eliminates the cells' interiors, and hands the rest to another solver");
    registry.add(
        "schwarz-schur",
        SchurSolver.class,
        "For mass matrices on triangles: CG on the edges and vertices alone");
    registry
        .add("multigrid", Multigrid.class, "Multigrid in the degree, over algebraic multigrid")
        .asDefault();
    registry.add("jacobi", Jacobi.class, "The inverse of the diagonal");
    registry.add("ilu", Ilu.class, "Incomplete LU factors, without fill");
    registry.add(
        "schwarz",
        Schwarz.class,
        "Additive Schwarz, for mass matrices on triangles at any degree from 3");
    registry.add("none", Unpreconditioned.class, "The identity");
    registry
        .add(
            "lanczos",
            Lanczos.class,
            "Block Lanczos with sparse factors, which leaves out the kernel")
        .asDefault();
    registry.add(
        "projected",
        ProjectedIteration.class,
        "Inverse and Rayleigh quotient iteration, with the gradients projected out");
    registry.add("dense", DenseModes.class, "All eigenvalues of a small problem at once");
  }
}
