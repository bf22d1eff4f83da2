package org.bernfem.schemes.internal.conservation.shared.galerkin;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.schemes.internal.conservation.shared.cells.BatchStep;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.toolkit.internal.geometry.Direction;
import org.bernfem.toolkit.internal.kernel.Application;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.layer.Layer;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.FaceLayout;

/**
 * The time derivative of the plain DG scheme in one batch: evaluation, fluxes, moments and mass
 * solve (Kirby, "Efficient discontinuous Galerkin finite element methods via Bernstein
 * polynomials", section 3.4). It is the target of the limited scheme.
 */
public final class GalerkinRate implements TargetRate {
  private final CellProgram cells;
  private final FaceStates faces;
  private final Prefetch prefetch;
  private final Quadrature rule;
  private final Optional<BottomForce> bottom;
  private final boolean hasLoads;
  private final boolean keepsFaceMoments;

  /**
   * The reference fluxes at the volume points, then the numerical flux at the face points. They
   * replace the faces' states, so that a batch fits the nearest cache.
   */
  private final Region fluxes;

  private final Region values;
  private final Region sources;

  /** The sources and the force of a bottom. */
  private final Region loads;

  private final Region faceMoments;
  private final Region rate;
  private final Routine valueRoutine;
  private final Routine fluxRoutine;
  private final Routine momentRoutine;
  private final BatchStep turnBack;
  private final Routine solveRoutine;
  private final Routine rateRoutine;
  private final Routine stageRoutine;

  public GalerkinRate(CellProgram cells, FaceStates faces, NumericalFlux numericalFlux) {
    this.cells = cells;
    this.faces = faces;
    prefetch = new Prefetch(cells);
    rule = cells.reference().rule();
    Optional<Layer> layer = Layer.of(cells.space().law());
    hasLoads = layer.isPresent() || cells.space().law().ability(HasSource.class).isPresent();
    keepsFaceMoments = rule.collocation().isEmpty();
    fluxes = faces.outerPoints().from(-rule.size() * cells.reference().dimension());
    values = cells.scratch(cells.width());
    sources = cells.scratch(cells.width());
    loads = layer.isPresent() ? cells.scratch(cells.width()) : sources;
    faceMoments = cells.scratch(cells.width());
    rate = cells.scratch(cells.width());

    valueRoutine = cells.program().routine();
    cells.maps().apply(valueRoutine, "values", rule.evaluation(), cells.state(), values);
    bottom = layer.map(own -> new BottomForce(own, cells, faces, valueRoutine));
    fluxRoutine = cells.program().routine();
    appendFaceFluxes(numericalFlux);
    appendVolumeFluxes();
    momentRoutine = cells.program().routine();
    turnBack = faces.appendMoments(momentRoutine, faceFluxes(), faceMoments);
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
    Vec moments = faceMoments.read(loop);
    return bottom.map(force -> force.antisymmetric(loop, moments)).orElse(moments);
  }

  @Override
  public int hidingCells() {
    return 1;
  }

  @Override
  public Vec squaredRoughness(Loop loop) {
    return Vec.zero(cells.width());
  }

  @Override
  public Region sources() {
    return sources;
  }

  /**
   * The batch's own coefficients come first, since the gather is slow to fetch them into the cache.
   */
  @Override
  public void evaluate(Frame frame, Batch batch) {
    frame.run(valueRoutine);
    faces.gather(frame, batch);
    faces.evaluate(frame, batch);
  }

  /** Computes the face moments and the sources alone. It uses up the evaluated faces. */
  public void computeFluxes(Frame frame, Batch batch) {
    prefetch.aim(frame);
    frame.run(fluxRoutine);
    frame.run(momentRoutine);
    turnBack.run(frame, batch);
    computePressureJumps(frame, batch);
  }

  @Override
  public void compute(Frame frame, Batch batch) {
    solve(frame, batch, true);
    frame.run(rateRoutine);
    computePressureJumps(frame, batch);
  }

  private void computePressureJumps(Frame frame, Batch batch) {
    if (bottom.isPresent()) {
      bottom.get().computeJumps(frame, batch);
    }
  }

  @Override
  public void takeStage(Frame frame, Batch batch) {
    solve(frame, batch, keepsFaceMoments);
    frame.run(stageRoutine);
  }

  private void solve(Frame frame, Batch batch, boolean withFaceMoments) {
    prefetch.aim(frame);
    frame.run(fluxRoutine);
    if (withFaceMoments) {
      frame.run(momentRoutine);
      turnBack.run(frame, batch);
    }
    frame.run(solveRoutine);
  }

  /** The last step ends either in the rate or in the stage's result. */
  private void appendLastMap(String name, LinearMap map) {
    cells.maps().apply(rateRoutine, name, map, values, rate);
    cells
        .maps()
        .apply(
            stageRoutine,
            name + " stage",
            map,
            new Application(values, cells.result()),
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

  private void appendFaceFluxes(NumericalFlux numericalFlux) {
    Loop loop = fluxRoutine.loop("face flux", cells.reference().faces().pointCount());
    State inner = faces.innerPointState(loop);
    Direction outward = cells.geometry().facePoint(loop, point -> point);
    State outer = faces.outerPointState(loop, inner.place());
    Vec plain = numericalFlux.flux(inner, outer, outward.normal());
    Vec flux =
        bottom.map(force -> force.faceFlux(loop, inner, outer, outward, plain)).orElse(plain);
    faceFluxes().each(loop).set(0, flux.times(outward.length()));
    prefetch.hideBehind(loop, flux);
  }

  private void appendVolumeFluxes() {
    ConservationLaw law = cells.space().law();

    Loop loop = fluxRoutine.loop("volume flux", rule.size());
    State state = new State(values.read(loop), cells.places().volumePoint(loop));
    List<Vec> directions = cells.geometry().fluxDirections(loop);
    Loop.Cursor output = fluxes.at(loop, point -> point * directions.size());
    for (int axis = 0; axis < directions.size(); axis++) {
      Vec direction = directions.get(axis);
      output.set(
          axis * cells.width(),
          bottom
              .map(force -> force.volumeFlux(state, direction))
              .orElseGet(() -> law.flux(state, direction)));
    }
    Optional<Vec> source =
        law.ability(HasSource.class)
            .map(
                has ->
                    cells
                        .source(has, loop, state)
                        .times(cells.geometry().measureRatio(loop, point -> point)));
    source.ifPresent(value -> sources.each(loop).set(0, value));
    bottom.ifPresent(
        force ->
            loads
                .each(loop)
                .set(0, force.at(loop, state).plus(source.orElse(Vec.zero(cells.width())))));
  }

  private void appendCollocatedSolve(Collocation collocation) {
    cells
        .maps()
        .apply(solveRoutine, "divergence", collocation.negativeDivergence(), fluxes, values);
    if (hasLoads || !cells.reference().isAffine()) {
      Loop loop = solveRoutine.loop("point rate", rule.size());
      Loop.Cursor point = values.each(loop);
      Vec total =
          point.get(0, cells.width()).plus(hasLoads ? loads.read(loop) : Vec.zero(cells.width()));
      point.set(
          0,
          cells.reference().isAffine()
              ? total
              : total.times(cells.geometry().inverseMeasureRatio(loop, k -> k)));
    }
    appendLastMap("interpolation", collocation.interpolation());
  }

  private void appendMassSolve() {
    Region residual = values;
    FaceLayout layout = cells.reference().faces();
    cells.maps().apply(solveRoutine, "gradient moments", rule.gradientMoments(), fluxes, residual);
    Loop outflow = solveRoutine.loop("outflow", layout.nodeCount());
    residual.at(outflow, layout::cellNode).add(0, faceMoments.read(outflow).negated());
    if (hasLoads) {
      cells.maps().apply(solveRoutine, "source moments", rule.moments(), loads, rate);
      Loop source = solveRoutine.loop("source", cells.nodeCount());
      residual.each(source).add(0, rate.read(source));
    }
    if (cells.reference().needsOwnMass()) {
      cells.geometry().solveOwnMass(solveRoutine, residual, fluxes, rate);
      Loop update = stageRoutine.loop("stage", cells.nodeCount());
      cells.writeStage(update, scale(update), rate.read(update));
    } else {
      appendLastMap("mass solve", cells.reference().element().inverseMass());
    }
  }
}
