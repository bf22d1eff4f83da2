package org.bernfem.dg.internal.water;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/**
 * The flux of water over an uneven bottom, whose pressure and slope are joined to the product -g h
 * ∇(h + b). That vanishes at every point of a lake at rest, on any cell and with any quadrature. A
 * face then passes its flux less the pressure inside.
 */
final class BottomForce implements Term {
  private final Hydrostatics water;
  private final CellProgram cells;
  private final NumericalFlux numericalFlux;

  /** On a mesh that adapts, each cell has a bottom of its own. */
  private final boolean hasSteps;

  /** The level's reference gradient at each point, times the point's weight. */
  private final Region slopes;

  BottomForce(Hydrostatics water, CellProgram cells, NumericalFlux numericalFlux) {
    this.water = water;
    this.cells = cells;
    this.numericalFlux = numericalFlux;
    hasSteps = cells.space().mesh() instanceof AdaptiveMesh;
    slopes = cells.scratch(cells.reference().dimension());
    if (!cells.reference().hasSkewGradient()) {
      cells.space().balance().refuse("with a gradient that is not skew-symmetric");
    }
  }

  @Override
  public void prepare(Routine evaluation) {
    Region level = cells.scratch(1);
    Loop nodes = evaluation.loop("level", cells.nodeCount());
    // Without a constant, the gradient's round-off is that of the level's variation alone.
    level
        .each(nodes)
        .set(
            0,
            Hydrostatics.level(cells.state().read(nodes))
                .minus(Hydrostatics.level(cells.state().readFirst(nodes))));
    cells
        .maps()
        .apply(
            evaluation,
            "level slopes",
            cells.reference().rule().gradientMoments().transposed(),
            level,
            new Region(slopes.buffer(), 0, 1));
  }

  @Override
  public Optional<Vec> volumeFlux(Loop points, State state, Vec direction) {
    return Optional.of(water.surface().transport(state, direction));
  }

  @Override
  public Optional<Vec> load(Loop loop, State state) {
    Quadrature rule = cells.reference().rule();
    Vec reference = slopes.read(loop);
    List<Vec> directions = cells.geometry().fluxDirections(loop);
    Vec slope =
        IntStream.range(0, directions.size())
            .mapToObj(axis -> directions.get(axis).times(reference.get(axis)))
            .reduce(Vec::plus)
            .orElseThrow();
    return Optional.of(
        water
            .surface()
            .gravity(slope)
            .times(
                state
                    .get(Hydrostatics.DEPTH)
                    .times(loop.constant(point -> -1 / rule.weight(point)))));
  }

  @Override
  public Optional<Vec> faceFlux(State inner, State outer, Vec normal) {
    return Optional.of(
        Hydrostatics.withoutBottom(
            numericalFlux
                .flux(passing(inner, outer), passing(outer, inner), normal)
                .minus(water.pressure(passing(inner, outer).values(), normal))));
  }

  /**
   * The water above the higher of two bottoms: the hydrostatic reconstruction of Audusse, Bouchut,
   * Bristeau, Klein and Perthame.
   */
  private State passing(State own, State other) {
    return hasSteps ? HydrostaticReconstruction.above(own, other) : own;
  }

  /** Half the jump of the pressure. */
  @Override
  public Optional<Vec> faceJump(State inner, State outer, Direction outward) {
    return Optional.of(
        water
            .pressure(passing(outer, inner).values(), outward.normal())
            .minus(water.pressure(passing(inner, outer).values(), outward.normal()))
            .times(outward.length().times(0.5)));
  }

  /** The mean of the two pressures. */
  @Override
  public Optional<Vec> faceRemainder(Pair pair) {
    Vec gradient = pair.left().gradient();
    return Optional.of(
        water
            .pressure(passing(pair.left().state(), pair.right().state()).values(), gradient)
            .plus(
                water.pressure(
                    passing(pair.right().state(), pair.left().state()).values(), gradient)));
  }

  @Override
  public Optional<BiFunction<PairTerms, Vec, PairTerms>> onLinks() {
    return Optional.of((plain, span) -> HydrostaticReconstruction.terms(water, plain.pair(), span));
  }
}
