package org.bernfem.dg.internal.rate;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.term.Terms;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.cells.FineFaceValues;
import org.bernfem.space.internal.cells.HangingFaces;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.maps.Application;

/**
 * The time derivative of the plain DG scheme in one batch: evaluation, fluxes, moments and mass
 * solve (Kirby, "Efficient discontinuous Galerkin finite element methods via Bernstein
 * polynomials", section 3.4). It is the target of the limited scheme.
 */
public final class GalerkinRate implements TargetRate {
  private final CellProgram cells;
  private final FaceStates faces;

  private final Quadrature rule;
  private final Terms terms;
  private final Optional<FineFaceValues> hangingFluxes;

  /** The reference fluxes at the volume points, then the numerical flux at the face points. */
  private final Region fluxes;

  private final Optional<Region> loads;
  private final Region faceMoments;
  private final Region jumpMoments;
  private final Region rate;

  private final Step evaluation;
  private final Routine faceRoutine;
  private final Routine volumeRoutine;
  private final Step faceStep;
  private final Step fluxStep;
  private final Step faceIntegrals;
  private final Optional<Step> jumpIntegrals;
  private final Routine solveRoutine;
  private final Routine rateRoutine;
  private final Routine stageRoutine;

  /** Takes the moments of the fluxes into coarser cells, if faces can hang. */
  GalerkinRate(
      CellProgram cells, FaceStates faces, Terms terms, Optional<FineFaceValues> hangingFluxes) {
    this.hangingFluxes = hangingFluxes;
    this.cells = cells;
    this.faces = faces;
    this.terms = terms;
    rule = cells.reference().rule();
    fluxes = cells.scratch(cells.width());
    faceMoments = cells.scratch(cells.width());
    jumpMoments = cells.scratch(cells.width());
    rate = cells.scratch(cells.width());
    Region values = cells.scratch(cells.width());
    Routine valueRoutine = cells.program().routine();
    cells.maps().apply(valueRoutine, "values", rule.evaluation(), cells.state(), values);
    terms.all().forEach(term -> term.prepare(valueRoutine));
    // The batch's own coefficients come first, since the gather is slow to fetch them into the
    // cache.
    evaluation = Step.inTurn(Step.of(valueRoutine), faces.gather(), faces.evaluate());
    Step preparation = terms.steps(term -> term.beforeFluxes(values));
    faceRoutine = cells.program().routine();
    volumeRoutine = cells.program().routine();
    faceStep = preparation.then(faceRoutine);
    fluxStep =
        faceStep.then(hangingFluxes.map(this::collecting).orElse(Step.none())).then(volumeRoutine);
    jumpIntegrals = appendFaceFluxes().map(jumps -> integrals(jumps, jumpMoments));
    loads = appendVolumeFluxes(values);
    faceIntegrals = integrals(faceFluxes(), faceMoments);
    solveRoutine = cells.program().routine();
    rateRoutine = cells.program().routine();
    stageRoutine = cells.program().routine();
    rule.collocation().ifPresentOrElse(this::appendCollocatedSolve, this::appendMassSolve);
  }

  @Override
  public Vec rate(Loop loop) {
    return rate.read(loop).times(scale(loop));
  }

  @Override
  public Vec faceMoments(Loop loop) {
    return jumpIntegrals.isPresent()
        ? faceMoments.read(loop).minus(jumpMoments.read(loop))
        : faceMoments.read(loop);
  }

  @Override
  public int hidingCells() {
    return 1;
  }

  @Override
  public Vec squaredRoughness(Loop loop) {
    return Vec.zero(cells.width());
  }

  /** The source at each quadrature point, times the ratio of measures there. */
  public Region sources() {
    return terms.sources();
  }

  @Override
  public Step evaluate() {
    return evaluation;
  }

  /** Computes the face moments and the sources alone, from an evaluated batch. */
  public Step computeFluxes() {
    return Step.inTurn(fluxStep, faceIntegrals, jumpIntegrals.orElse(Step.none()));
  }

  @Override
  public Step compute(UnaryOperator<Step> forLimiters) {
    return Step.inTurn(
        fluxStep,
        rule.collocation().isEmpty() ? faceIntegrals : forLimiters.apply(faceIntegrals),
        forLimiters.apply(jumpIntegrals.orElse(Step.none())),
        Step.of(solveRoutine),
        Step.of(rateRoutine));
  }

  @Override
  public Step takeStage() {
    return fluxStep
        .then(rule.collocation().isEmpty() ? faceIntegrals : Step.none())
        .then(solveRoutine)
        .then(stageRoutine);
  }

  /**
   * Computes the face moments of an evaluated batch, and leaves them for coarser neighbours as
   * those would have them.
   */
  public Step leaveHangingFluxes() {
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("hanging fluxes", cells.reference().faces().nodeCount());
    Vec jumps = jumpIntegrals.isPresent() ? jumpMoments.read(loop) : Vec.zero(cells.width());
    hangingFluxes.orElseThrow().in(cells).each(loop).set(0, jumps.minus(faceMoments(loop)));
    return Step.inTurn(
        faceStep, faceIntegrals, jumpIntegrals.orElse(Step.none()), Step.of(routine));
  }

  private Step collecting(FineFaceValues left) {
    HangingFaces hanging = cells.hangingFaces().orElseThrow();
    Region moments = cells.scratch(cells.width());
    return Step.inTurn(
        hanging.fromFiner(
            left.slice(cells, 0, cells.width()),
            face -> hanging.split(face).subdivision().transposed(),
            moments),
        faces.rotationAtNodes(moments).where(hanging.coarseBatches()),
        hanging.replaceAtPoints(moments, faceFluxes()));
  }

  /** Appends the integral of the numerical flux over each face, once the fluxes are computed. */
  public Region faceTotals(Routine routine) {
    FaceLayout layout = cells.reference().faces();
    Region totals = cells.scratch(cells.width());
    totals.clear(routine, layout.faceCount());
    Loop loop = routine.loop("face totals", layout.pointCount());
    totals
        .at(loop, layout::faceOfPoint)
        .add(0, faceFluxes().read(loop).times(loop.constant(layout::weight)));
    return totals;
  }

  private Step integrals(Region atFacePoints, Region moments) {
    Routine routine = cells.program().routine();
    return Step.of(routine).then(faces.appendMoments(routine, atFacePoints, moments));
  }

  /** The last step ends either in the rate or in the stage's result. */
  private void appendLastMap(String name, LinearMap map, Region input) {
    cells.maps().apply(rateRoutine, name, map, input, rate);
    cells
        .maps()
        .apply(
            stageRoutine,
            name + " stage",
            map,
            new Application(input, cells.result()),
            cells.stageUpdate(this::scale));
  }

  /** An affine cell's determinant is left to the last pass, where it costs nothing. */
  private Expr scale(Loop loop) {
    return cells.reference().isAffine()
        ? cells.geometry().inverseMeasureRatio(loop, node -> 0)
        : Expr.ONE;
  }

  private Region faceFluxes() {
    return fluxes.from(rule.size() * cells.reference().dimension());
  }

  /** Returns the jumps at the face points, if a term has some. */
  private Optional<Region> appendFaceFluxes() {
    Loop loop = faceRoutine.loop("face flux", cells.reference().faces().pointCount());
    State inner = faces.innerPointState(loop);
    Direction outward = cells.geometry().facePoint(loop, point -> point);
    State outer = faces.outerPointState(loop, inner.place());
    Vec flux = terms.sum(term -> term.faceFlux(inner, outer, outward.normal())).orElseThrow();
    Optional<Region> jumps =
        terms.sum(term -> term.faceJump(inner, outer, outward)).map(sum -> stored(loop, sum));
    Vec scaled = flux.times(outward.length());
    faceFluxes()
        .each(loop)
        .set(0, terms.sum(term -> term.scaledFaceFlux(loop)).map(scaled::plus).orElse(scaled));

    return jumps;
  }

  /** Returns the loads at the points, if a term has some. */
  private Optional<Region> appendVolumeFluxes(Region values) {
    Loop loop = volumeRoutine.loop("volume flux", rule.size());
    State state = new State(values.read(loop), cells.places().volumePoint(loop));
    List<Vec> directions = cells.geometry().fluxDirections(loop);
    Loop.Cursor output = fluxes.at(loop, point -> point * directions.size());
    for (int axis = 0; axis < directions.size(); axis++) {
      Vec direction = directions.get(axis);
      output.set(
          axis * cells.width(),
          terms
              .sum(term -> term.volumeFlux(loop, state, direction))
              .orElse(Vec.zero(cells.width())));
    }
    return terms.sum(term -> term.load(loop, state)).map(sum -> stored(loop, sum));
  }

  private Region stored(Loop loop, Vec values) {
    Region region = cells.scratch(values.size());
    region.each(loop).set(0, values);
    return region;
  }

  private void appendCollocatedSolve(Collocation collocation) {
    Region values = cells.scratch(cells.width());
    cells
        .maps()
        .apply(solveRoutine, "divergence", collocation.negativeDivergence(), fluxes, values);
    if (loads.isPresent() || !cells.reference().isAffine()) {
      Loop loop = solveRoutine.loop("point rate", rule.size());
      Loop.Cursor point = values.each(loop);
      Vec total =
          point
              .get(0, cells.width())
              .plus(loads.map(own -> own.read(loop)).orElse(Vec.zero(cells.width())));
      point.set(
          0,
          cells.reference().isAffine()
              ? total
              : total.times(cells.geometry().inverseMeasureRatio(loop, k -> k)));
    }
    appendLastMap("interpolation", collocation.interpolation(), values);
  }

  private void appendMassSolve() {
    Region residual = cells.scratch(cells.width());
    FaceLayout layout = cells.reference().faces();
    cells.maps().apply(solveRoutine, "gradient moments", rule.gradientMoments(), fluxes, residual);
    Loop outflow = solveRoutine.loop("outflow", layout.nodeCount());
    residual.at(outflow, layout::cellNode).add(0, faceMoments.read(outflow).negated());
    if (loads.isPresent()) {
      Region moments = cells.scratch(cells.width());
      cells.maps().apply(solveRoutine, "source moments", rule.moments(), loads.get(), moments);
      Loop source = solveRoutine.loop("source", cells.nodeCount());
      residual.each(source).add(0, moments.read(source));
    }
    if (cells.reference().needsOwnMass()) {
      cells.geometry().solveOwnMass(solveRoutine, residual, cells.scratch(cells.width()), rate);
      Loop update = stageRoutine.loop("stage", cells.nodeCount());
      cells.writeStage(update, scale(update), rate.read(update));
    } else {
      appendLastMap("mass solve", cells.reference().element().inverseMass(), residual);
    }
  }
}
