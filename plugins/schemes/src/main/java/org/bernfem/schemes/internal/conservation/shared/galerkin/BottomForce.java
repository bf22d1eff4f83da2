package org.bernfem.schemes.internal.conservation.shared.galerkin;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.schemes.internal.conservation.shared.cells.BatchStep;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.toolkit.internal.geometry.Direction;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.layer.Layer;
import org.bernfem.toolkit.internal.space.Batch;

/**
 * The pressure and the slope of an uneven bottom in the Galerkin scheme, joined to -g h ∇(h + b).
 * That vanishes at every point of a lake at rest, on any cell and with any quadrature. A face then
 * passes its flux less the pressure inside.
 */
final class BottomForce {
  private final Layer layer;
  private final CellProgram cells;
  private final Region slopes;

  /** Half the jump of the pressure, at the face points and as moments. */
  private final Region jumps;

  private final Region jumpMoments;
  private final Routine jumpRoutine;
  private final BatchStep turnBack;

  /** Appends the level's gradient to a routine. */
  BottomForce(Layer layer, CellProgram cells, FaceStates faces, Routine evaluation) {
    this.layer = layer;
    this.cells = cells;
    Region level = cells.scratch(1);
    Loop nodes = evaluation.loop("level", cells.nodeCount());
    // Without a constant, the gradient's round-off is that of the level's variation alone.
    level
        .each(nodes)
        .set(
            0,
            Layer.level(cells.state().read(nodes))
                .minus(Layer.level(cells.state().readFirst(nodes))));
    Region weighted = cells.scratch(1);
    cells
        .maps()
        .apply(
            evaluation,
            "level slopes",
            cells.reference().rule().gradientMoments().transposed(),
            level,
            weighted);
    slopes = new Region(weighted.buffer(), 0, cells.reference().dimension());
    jumps = cells.scratch(cells.width());
    jumpMoments = cells.scratch(cells.width());
    jumpRoutine = cells.program().routine();
    turnBack = faces.appendMoments(jumpRoutine, jumps, jumpMoments);
  }

  /** The flux that is integrated by parts. */
  Vec volumeFlux(State state, Vec direction) {
    return layer.surface().transport(state, direction);
  }

  /** The force times the ratio of measures, at point k in iteration k. */
  Vec at(Loop loop, State state) {
    Quadrature rule = cells.reference().rule();
    Vec reference = slopes.read(loop);
    List<Vec> directions = cells.geometry().fluxDirections(loop);
    Vec slope =
        IntStream.range(0, directions.size())
            .mapToObj(axis -> directions.get(axis).times(reference.get(axis)))
            .reduce(Vec::plus)
            .orElseThrow();
    return layer
        .surface()
        .gravity(slope)
        .times(state.get(Layer.DEPTH).times(loop.constant(point -> -1 / rule.weight(point))));
  }

  /** What face point k passes in iteration k, for a numerical flux along the unit normal. */
  Vec faceFlux(Loop loop, State inner, State outer, Direction outward, Vec flux) {
    Vec own = layer.pressure(inner.values(), outward.normal());
    Vec jump = layer.pressure(outer.values(), outward.normal()).minus(own);
    jumps.each(loop).set(0, jump.times(outward.length().times(0.5)));
    return Layer.withoutBottom(flux.minus(own));
  }

  /** Makes {@link #antisymmetric} ready, once the face fluxes are computed. */
  void computeJumps(Frame frame, Batch batch) {
    frame.run(jumpRoutine);
    turnBack.run(frame, batch);
  }

  /** The moments of the numerical flux less the mean pressure, from those of the face fluxes. */
  Vec antisymmetric(Loop loop, Vec moments) {
    return moments.minus(jumpMoments.read(loop));
  }
}
