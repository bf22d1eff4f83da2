package org.bernfem.continuous.internal.dgentropy;

import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.continuous.internal.averages.FaceFlows;
import org.bernfem.continuous.internal.averages.LimitedAverages;
import org.bernfem.continuous.internal.element.SmallMatrix;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * The Euler step of a cell's average and slopes before any slope limiter: Kuzmin's (43) and (44).
 */
final class TaylorStep {
  /** A term this small beside those that it is the difference of is round-off. */
  private static final double ROUND_OFF = 1e-14;

  private final FieldPass.Draft pass;
  private final GalerkinKernels kernels;
  private final DgEntropyScheme.Settings settings;
  private final TaylorBasis basis;
  private final Region average;
  private final Region slopes;
  private final FaceFlows flows;

  /** For each face the share of its Galerkin flux that is not taken, then its low-order flux. */
  private final Region blends;

  /** What leaves the cell, and the entropy that the fluxes between averages produce. */
  private final Region totals;

  private final Region galerkinRates;
  private final Region correction;

  TaylorStep(
      FieldPass.Draft pass,
      GalerkinKernels kernels,
      DgEntropyScheme.Settings settings,
      LimitedAverages averages) {
    this.pass = pass;
    this.kernels = kernels;
    this.settings = settings;
    basis = new TaylorBasis(pass);
    average = pass.values(averages.averages());
    slopes = basis.stateSlopes();
    flows = new FaceFlows(pass, kernels, averages.averages());
    blends = pass.cells().scratch(2);
    totals = pass.total(2);
    galerkinRates = basis.slopes(loop -> kernels.galerkin().rate(loop).get(0));
    correction = pass.total(slopes.width());
  }

  /** Appends the step, and writes the new average and slopes. */
  void append(LimitedAverages averages, Optional<HasEntropyBound> bound, CellValues into) {
    appendFaces(averages.limiting(pass, flows), bound);
    if (settings.limitedMoments() == DgEntropyScheme.Moments.ALL) {
      appendBlendedMoments();
    }
    Optional<Function<Loop, Expr>> damping = bound.map(this::appendDamping);
    Loop once = pass.once("Taylor step");
    Expr step = pass.stepSize(once);
    SmallMatrix mass = basis.matrix(once, settings.mass());
    Expr kept = damping.map(share -> share.apply(once)).orElse(Expr.ONE);
    Vec moments = mass.times(slopes.readFirst(once)).plus(residual(once).times(step));
    Vec next =
        mass.blend(kept, basis.matrix(once, settings.dissipation())).solve(moments.times(kept));
    Expr nextMean = mean(once).plus(meanRate(once).times(step));
    pass.values(into).each(once).set(0, Vec.of(nextMean).concat(next));
  }

  private void appendFaces(
      Function<Loop, LimitedAverages.Face> limiting, Optional<HasEntropyBound> bound) {
    Loop loop = pass.overFaces("limited face fluxes");
    LimitedAverages.Face face = limiting.apply(loop);
    Pair pair = face.pair();
    Expr noise =
        face.lowOrder().abs().plus(pair.viscosity().times(mean(loop).abs())).times(ROUND_OFF);
    Expr share = Expr.ONE.minus(face.limited().over(face.raw()));
    Expr dropped = Expr.choose(face.raw().abs().greaterThan(noise), share, Expr.ZERO);
    blends.each(loop).set(0, Vec.of(dropped, face.lowOrder()));
    Expr produced = bound.map(own -> production(own, face)).orElse(Expr.ZERO);
    totals.atFirst(loop).add(0, Vec.of(face.lowOrder().minus(face.limited()), produced));
  }

  /** With G of Theorem 1, a face adds half of what its flux exceeds (19) by. */
  private Expr production(HasEntropyBound bound, LimitedAverages.Face face) {
    ConvexEntropy entropy = entropy(bound);
    Pair pair = face.pair();
    Vec fall =
        entropy.variables(pair.left().state()).minus(entropy.variables(pair.right().state()));
    return fall.get(0).times(face.limited()).minus(bound.dissipation(pair)).times(0.5);
  }

  /** What (21) changes of the slopes' residual. */
  private void appendBlendedMoments() {
    FaceLayout faces = pass.cells().reference().faces();
    Loop loop = kernels.pairs().overFaceNodes(pass.routine(), "blended moments");
    Vec face = blends.read(loop, faces::faceOfNode);
    Expr lowOrder = face.get(1).times(pass.cells().shareOfFace(loop));
    Expr change = kernels.galerkin().faceMoments(loop).get(0).minus(lowOrder).times(face.get(0));
    correction.atFirst(loop).add(0, basis.offset(loop, kernels.pairs()::inner).times(change));
  }

  /**
   * The share 1 / (1 + Δt ν η'') for the viscosity (18). It is formed without ν itself, which has
   * no bound as the slopes vanish.
   */
  private Function<Loop, Expr> appendDamping(HasEntropyBound bound) {
    ConvexEntropy entropy = entropy(bound);
    Region further = pass.total(1);
    State symbolic = pass.cells().space().services().symbolicState();
    if (!entropy.hessianTimes(symbolic, Vec.constant(1)).get(0).isConstant()) {
      appendNonlinearProduction(entropy, further);
    }
    Region sourceMoments = appendSourceMoments();
    return loop -> {
      Vec own = slopes.readFirst(loop);
      Vec variables = own.times(curvature(entropy, loop));
      Expr bySlopes = variables.dot(residual(loop).minus(sourceMoments.readFirst(loop)));
      Expr produced =
          totals.readFirst(loop).get(1).plus(bySlopes).plus(further.readFirst(loop).get(0));
      Expr damped = basis.matrix(loop, settings.dissipation()).times(own).dot(variables);
      Expr excess = produced.times(pass.stepSize(loop));
      Expr size = mean(loop).squared().times(curvature(entropy, loop));
      Expr noise = size.times(average.readFirst(loop).get(1)).times(ROUND_OFF * ROUND_OFF);
      return Expr.choose(
          excess.min(damped).greaterThan(noise), damped.over(damped.plus(excess)), Expr.ONE);
    };
  }

  /** The term of Remark 1, for the rate without viscosity. */
  private void appendNonlinearProduction(ConvexEntropy entropy, Region total) {
    CellProgram cells = pass.cells();
    Region nodal = cells.scratch(2);
    Loop nodes = pass.overNodes("linear rate");
    Vec slopeRates = basis.matrix(nodes, settings.mass()).solve(residual(nodes));
    Expr rate = meanRate(nodes).plus(basis.offset(nodes, node -> node).dot(slopeRates));
    nodal.each(nodes).set(0, cells.state().read(nodes).concat(Vec.of(rate)));
    Region atPoints = pass.map("values and rates", cells.reference().rule().evaluation(), nodal);
    Loop points = pass.overPoints("nonlinear production");
    Vec own = atPoints.read(points);
    State centre = centre(points);
    Expr rise = curvature(entropy, points).times(own.get(0).minus(centre.get(0)));
    Expr linear = entropy.variables(centre).get(0).plus(rise);
    Expr defect = entropy.variables(centre.with(own.slice(0, 1))).get(0).minus(linear);
    Expr ratio = cells.geometry().measureRatio(points, point -> point);
    Expr weight = ratio.times(points.constant(cells.reference().rule()::weight));
    total.atFirst(points).add(0, defect.times(own.get(1)).times(weight));
  }

  /** What a source produces is no fault of the scheme's. */
  private Region appendSourceMoments() {
    Region total = pass.total(slopes.width());
    if (pass.cells().space().law().ability(HasSource.class).isPresent()) {
      LinearMap integration = pass.cells().reference().rule().moments();
      Region moments = pass.map("source moments", integration, kernels.galerkin().sources());
      Loop nodes = pass.overNodes("source slopes");
      Vec offset = basis.offset(nodes, node -> node);
      total.atFirst(nodes).add(0, offset.times(moments.read(nodes).get(0)));
    }
    return total;
  }

  /** The right side of (42). */
  private Vec residual(Loop loop) {
    SmallMatrix mass = basis.matrix(loop, DgEntropyScheme.Product.CONSISTENT);
    return mass.times(galerkinRates.readFirst(loop)).plus(correction.readFirst(loop));
  }

  private Expr mean(Loop loop) {
    return average.readFirst(loop).get(0);
  }

  private Expr meanRate(Loop loop) {
    Expr gain = flows.source(loop).minus(totals.readFirst(loop).get(0));
    return gain.over(average.readFirst(loop).get(1));
  }

  private State centre(Loop loop) {
    return new State(Vec.of(mean(loop)), pass.cells().places().node(loop, iteration -> 0));
  }

  private Expr curvature(ConvexEntropy entropy, Loop loop) {
    return entropy.hessianTimes(centre(loop), Vec.constant(1)).get(0);
  }

  private ConvexEntropy entropy(HasEntropyBound bound) {
    return pass.cells().space().services().entropyOf(bound);
  }
}
