package org.bernfem.dg.internal.sensor;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.Passes;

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
  private final OptionalInt vanishing;

  /** The fluxes along each axis, their negatives, and the wave speed. */
  private final Maxima maxima;

  /** For each variable its scale, then whether its own size in a cell limits that. */
  private final double[] numbers;

  public VariableScales(Passes<?> passes) {
    space = passes.space();
    vanishing = space.balance().vanishing();
    fluxCount = space.width() * space.mesh().dimension();
    maxima = new Maxima(passes, 2 * fluxCount + 1);

    numbers = new double[2 * space.width()];
  }

  /** One node of each cell is sample enough. */
  public Step measuring(CellProgram cells) {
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
    return Step.of(routine);
  }

  public Maxima maxima() {
    return maxima;
  }

  /** Finds the scales, once a survey has reduced the {@link #maxima}. */
  public void update(Survey fields) {
    int width = space.width();
    double speed = maxima.get(2 * fluxCount);
    for (int variable = 0; variable < width; variable++) {
      double scale = scaleOf(fields.min(variable), fields.max(variable));
      for (int flux = variable; flux < fluxCount && width > 1 && speed > 0; flux += width) {
        scale = Math.max(scale, scaleOf(-maxima.get(fluxCount + flux), maxima.get(flux)) / speed);
      }
      numbers[variable] = Math.max(scale, Double.MIN_NORMAL);
      // A gas's density and energy, or a variable that can vanish, may span many decades, and
      // matter in each.
      boolean spansDecades =
          vanishing.isPresent()
              ? variable == vanishing.getAsInt()
              : width > 1 && !space.positive().isEmpty() && fields.min(variable) > 0;
      numbers[width + variable] = spansDecades ? 1 : 0;
    }
  }

  private static double scaleOf(double min, double max) {
    return Math.max(max - min, NOISE * Math.max(-min, max));
  }

  /** A new buffer that shows the scales. */
  Buffer in(CellProgram cells) {
    return cells.bindings().parameters(numbers);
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
