package org.bernfem.dg.internal.rate;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.BoundarySums;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Sums the Galerkin scheme's own fluxes over the boundaries, with the friction and the heat flux.
 */
final class BoundaryFluxes {
  private final GalerkinPasses passes;
  private final List<List<Mesh.Group>> patches;
  private final int width;

  /** A row for each patch. */
  private final Reduction sums;

  private final Runnable pass;

  BoundaryFluxes(GalerkinPasses passes) {
    this.passes = passes;
    DiscreteSpace space = passes.space();
    Mesh mesh = space.mesh();
    patches = mesh.boundaryPatches().stream().map(Mesh.Patch::groups).distinct().toList();
    width = space.width() + 2;
    sums = Reduction.sums(patches.size() * width, space.layout().batchCount());
    IntPredicate atBoundary =
        passes
            .programs()
            .get(0)
            .batchesWith(
                IntStream.range(0, mesh.cellCount())
                    .filter(cell -> Doubles.max(patchesOf(cell)) >= 0));
    pass =
        passes.compile(
            passes
                .overThose("boundary fluxes", atBoundary, this::summing)
                .then(Plan.of(new Pass.Reduce(List.of(sums)))));
  }

  /** The patch of each face, or -1. */
  private double[] patchesOf(int cell) {
    Mesh mesh = passes.space().mesh();
    return Dense.vector(
        mesh.shape(cell).faceCount(),
        face ->
            mesh.neighbour(cell, face) == Mesh.NO_CELL
                ? patches.indexOf(mesh.groups(cell, face))
                : -1);
  }

  /** Only faces on the boundary count, so the ghosts may be stale. */
  private Step summing(GalerkinKernels group) {
    CellProgram cells = group.cells();
    Routine routine = cells.program().routine();
    Region byFace =
        cells.sumByFace(
            routine,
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
    int count = patches.size();
    Loop loop = routine.loop("boundary totals", cells.reference().faces().faceCount() * count);
    Expr isOnPatch =
        new CellConstants(cells, this::patchesOf)
            .get(loop, k -> k / count)
            .equalTo(loop.constant(k -> k % count));
    new Region(cells.bindings().reducing(sums), 0, width)
        .at(loop, k -> k % count)
        .add(0, Vec.choose(isOnPatch, byFace.read(loop, k -> k / count), Vec.zero(width)));
    return Step.inTurn(
        group.galerkin().evaluate(),
        group.galerkin().computeFluxes(),
        group.gatherPairs(),
        Step.of(routine));
  }

  /** Those of a state. It is collective. */
  List<BoundaryTotals> totals(double time, FieldArray state) {
    passes.enter(time, state);
    passes.takeFirstPass();
    pass.run();
    // The reduction has joined the ranks already.
    boolean counts = passes.space().ranks().rank() == 0;
    return BoundarySums.totals(
        passes.space().services(),
        isWanted ->
            Dense.vector(
                width,
                k ->
                    IntStream.range(0, patches.size())
                        .filter(patch -> counts && isWanted.test(patches.get(patch)))
                        .mapToDouble(patch -> sums.get(patch * width + k))
                        .sum()));
  }
}
