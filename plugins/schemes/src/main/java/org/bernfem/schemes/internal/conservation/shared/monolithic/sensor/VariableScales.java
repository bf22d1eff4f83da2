package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.stream.IntStream;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.law.FluxAnalysis;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.toolkit.internal.layer.Layer;
import org.bernfem.toolkit.internal.space.Batch;

/**
 * The size against which a sensor measures each variable's jumps: its range over the mesh or, if
 * that is more, the range of its flux over the wave speed. The second serves a variable that is
 * still uniform while others vary.
 */
public final class VariableScales {
  /** Differences this small beside the values themselves are round-off. */
  private static final double NOISE = 1e-7;

  private final DiscreteSpace space;
  private final int fluxCount;
  private final boolean isLayer;

  /** The fluxes along each axis, their negatives, and the wave speed. */
  private final Maxima maxima;

  private final Routine[] routines;

  /** For each variable its scale, then whether its own size in a cell limits that. */
  private final double[] numbers;

  public VariableScales(Passes<?> passes) {
    space = passes.space();
    isLayer = space.law().ability(HasFreeSurface.class).isPresent();
    fluxCount = space.width() * space.mesh().dimension();
    maxima = new Maxima(passes, 2 * fluxCount + 1);
    routines = passes.programs().stream().map(this::buildRoutine).toArray(Routine[]::new);
    numbers = new double[2 * space.width()];
  }

  /** One node of each cell is sample enough. */
  private Routine buildRoutine(CellProgram cells) {
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("flux range", 1);
    State state = cells.nodeState(loop);
    int dimension = space.mesh().dimension();
    Vec fluxes = FluxAnalysis.fluxes(space.law(), state);
    Expr speed =
        IntStream.range(0, dimension)
            .mapToObj(axis -> space.law().waveSpeed(state, Vec.unit(dimension, axis)))
            .reduce(Expr::max)
            .orElseThrow();
    maxima.include(cells, loop, 0, fluxes.concat(fluxes.negated()).concat(Vec.of(speed)));
    return routine;
  }

  public void reset() {
    maxima.reset();
  }

  public void measure(Frame frame, Batch batch) {
    frame.run(routines[batch.group().index()]);
  }

  public void collect(Survey fields) {
    maxima.collect();
    int width = space.width();
    double speed = maxima.get(2 * fluxCount);
    for (int variable = 0; variable < width; variable++) {
      double scale = scaleOf(fields.min(variable), fields.max(variable));
      for (int flux = variable; flux < fluxCount && width > 1 && speed > 0; flux += width) {
        scale = Math.max(scale, scaleOf(-maxima.get(fluxCount + flux), maxima.get(flux)) / speed);
      }
      numbers[variable] = Math.max(scale, Double.MIN_NORMAL);
      // A gas's density and energy, or a depth, may span many decades, and matter in each.
      boolean spansDecades =
          isLayer
              ? variable == Layer.DEPTH
              : width > 1 && !space.positive().isEmpty() && fields.min(variable) > 0;
      numbers[width + variable] = spansDecades ? 1 : 0;
    }
  }

  private static double scaleOf(double min, double max) {
    return Math.max(max - min, NOISE * Math.max(-min, max));
  }

  /** Lets a frame's parameter buffer show the scales. */
  void bind(Frame frame, Buffer buffer) {
    frame.bind(buffer, numbers, 0);
  }

  /** The scales in a cell with these values, read from the bound buffer. */
  static Vec at(Loop.Cursor scales, Vec values) {
    int width = values.size();
    return Vec.of(
        width,
        k ->
            Expr.choose(
                scales.get(width + k),
                scales.get(k).min(values.get(k).abs()).max(Double.MIN_NORMAL),
                scales.get(k)));
  }
}
