package org.bernfem.dg.internal.rate;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.dg.internal.gradient.DiffusionTerm;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.dg.internal.term.Terms;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FaceKinds;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.cells.FineFaceValues;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;

/** The passes of a scheme that starts from the Galerkin rate and the pairs of DG. */
public final class GalerkinPasses extends Passes<GalerkinKernels> {
  private final Optional<Runnable> firstPass;
  private final Optional<FineFaceValues> hangingFluxes;
  private final Supplier<BoundaryFluxes> boundaryFluxes =
      Suppliers.memoize(() -> new BoundaryFluxes(this));

  /** With the skew-symmetric gradient, and the plain rate for a target. */
  public GalerkinPasses(DiscreteSpace space, NumericalFlux flux) {
    this(space, flux, SparseGradient.SKEW_SYMMETRIC, (cells, galerkin) -> galerkin);
  }

  public GalerkinPasses(
      DiscreteSpace space,
      NumericalFlux flux,
      SparseGradient gradient,
      BiFunction<CellProgram, GalerkinRate, TargetRate> target) {
    this(space, new Fluxes(flux, Optional.empty()), gradient, target);
  }

  public GalerkinPasses(
      DiscreteSpace space,
      Fluxes flux,
      SparseGradient gradient,
      BiFunction<CellProgram, GalerkinRate, TargetRate> target) {
    this(
        space,
        flux,
        gradient,
        target,
        space.law().ability(HasDiffusion.class).map(has -> DiffusionTerm.sharedBy(space)),
        FaceKinds.mayHang(space.mesh())
            .map(mesh -> new FineFaceValues(space, mesh, space.width())));
  }

  private GalerkinPasses(
      DiscreteSpace space,
      Fluxes flux,
      SparseGradient gradient,
      BiFunction<CellProgram, GalerkinRate, TargetRate> target,
      Optional<CellValues> shared,
      Optional<FineFaceValues> hangingFluxes) {
    super(
        space.layout().groups().stream()
            .map(
                group ->
                    build(
                        new CellProgram(space, group, gradient),
                        flux,
                        target,
                        shared,
                        hangingFluxes))
            .toList());
    this.hangingFluxes = hangingFluxes;
    firstPass =
        shared.map(
            own ->
                compile(
                    overOwn(
                            "diffusive fluxes",
                            group -> group.pairs().lawTerms().steps(Term::firstPass))
                        .then(own.sharing())));
  }

  @Override
  public List<BoundaryTotals> boundaryTotals(double time, FieldArray state) {
    return space().mesh().boundaryPatches().isEmpty()
        ? List.of()
        : boundaryFluxes.get().totals(time, state);
  }

  /** Takes the terms' {@link Term#firstPass}, for the state that was entered. */
  public void takeFirstPass() {
    firstPass.ifPresent(Runnable::run);
  }

  /**
   * A pass over all batches that takes the Galerkin rate, after the fine cells have computed the
   * fluxes through any hanging faces.
   */
  public Plan withRate(String name, Function<GalerkinKernels, Step> work) {
    return acrossHangingFaces(group -> Step.none()).then(overAll(name, work));
  }

  /** The pass that computes those fluxes, and goes on with further work on them. */
  public Plan acrossHangingFaces(Function<GalerkinKernels, Step> further) {
    return hangingFluxes
        .map(
            own ->
                overAll(
                        "hanging faces",
                        programs().get(0).hangingFaces().orElseThrow().fineBatches(),
                        group ->
                            Step.inTurn(
                                group.galerkin().evaluate(),
                                group.galerkin().leaveHangingFluxes(),
                                further.apply(group)))
                    .then(own.sharing()))
        .orElse(Plan.EMPTY);
  }

  private static GalerkinKernels build(
      CellProgram cells,
      Fluxes flux,
      BiFunction<CellProgram, GalerkinRate, TargetRate> target,
      Optional<CellValues> shared,
      Optional<FineFaceValues> hangingFluxes) {
    FaceStates faces = new FaceStates(cells);
    Terms terms = LawTerms.of(cells, faces, flux, shared);
    GalerkinRate galerkin = new GalerkinRate(cells, faces, terms, hangingFluxes);
    return new GalerkinKernels(
        cells, faces, galerkin, target.apply(cells, galerkin), new Pairs(cells, faces, terms));
  }

  /** The rates that the groups would have as DG. */
  public List<OwnRate> ownRates() {
    return groups().stream().map(group -> OwnRate.of(group.galerkin())).toList();
  }

  /** A pass's kernels, with the pairs of each batch made ready before its routine runs. */
  public GalerkinKernels withPairs(FieldPass.Draft pass) {
    pass.first(kernels(pass).gatherPairs());
    return kernels(pass);
  }

  /** The same for a pass without ghosts: only the pairs on a boundary have two different states. */
  public GalerkinKernels withOwnPairs(FieldPass.Draft pass) {
    pass.first(kernels(pass).faces().imposeOnOwnNodes());
    pass.first(kernels(pass).pairs().prepare());
    return kernels(pass);
  }

  /** As {@link #withPairs}, and with the face moments and the sources. */
  public GalerkinKernels withFluxes(FieldPass.Draft pass) {
    pass.first(kernels(pass).galerkin().evaluate());
    pass.first(kernels(pass).galerkin().computeFluxes());
    return withPairs(pass);
  }

  /** As {@link #withFluxes}, and with the rate. */
  public GalerkinKernels withRates(FieldPass.Draft pass) {
    pass.first(kernels(pass).galerkin().evaluate());
    pass.first(kernels(pass).galerkin().compute());
    return withPairs(pass);
  }
}
