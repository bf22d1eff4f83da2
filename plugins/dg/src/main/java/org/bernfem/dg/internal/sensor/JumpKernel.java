package org.bernfem.dg.internal.sensor;

import java.util.Arrays;
import java.util.OptionalInt;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.CellRange;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.TargetRate;
import org.bernfem.dg.internal.sensor.CellRecords.Entry;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/** Records the jumps, scales and spans of one group's cells, from the state before the stage. */
final class JumpKernel {
  /** A cell whose least density is below this share of its greatest is not resolved. */
  private static final double HOLLOW = 0.1;

  /**
   * Boundary data that depend on time are exact at a stage's time, while the stage itself is only
   * of first order. That mismatch is no sign of trouble, and at a high degree it far outweighs the
   * jumps inside.
   */
  private static final double WEIGHT_AT_CHANGING_DATA = 0.1;

  private final CellProgram cells;
  private final CellRecords records;
  private final Balance balance;
  private final int width;
  private final Buffer record;
  private final Buffer scaleBuffer;

  /** How much each face's jump counts. */
  private final CellConstants weights;

  private final Routine routine;
  private final Step openBoundaries;

  JumpKernel(GalerkinKernels group, CellRecords records, VariableScales scales, HasSensor sensor) {
    cells = group.cells();
    this.records = records;
    balance = cells.space().balance();
    width = cells.width();
    record = records.in(cells);
    scaleBuffer = scales.in(cells);
    BoundaryFaces changing =
        new BoundaryFaces(cells.space(), (inner, outer) -> FluxAnalysis.dependsOnTime(outer));
    weights = new CellConstants(cells, cell -> weights(changing.masks(cell)));
    routine = cells.program().routine();
    appendRecord(appendSquares(group.faces()), group.target());
    openBoundaries = OpenBoundaries.marking(cells, record, records, sensor);
  }

  /** Measures a batch, once its face points are evaluated. */
  Step measure() {
    return Step.of(routine).then(openBoundaries);
  }

  private static double[] weights(double[] hasChangingData) {
    return Arrays.stream(hasChangingData)
        .map(mask -> mask == 0 ? 1 : WEIGHT_AT_CHANGING_DATA)
        .toArray();
  }

  /** The sum of the squared jumps over all face points. */
  private Region appendSquares(FaceStates faces) {
    FaceLayout layout = cells.reference().faces();
    Region squares = cells.scratch(width);
    squares.clear(routine, 1);
    Loop points = routine.loop("jumps", layout.pointCount());
    State inner = faces.innerPointState(points);
    Vec difference = inner.values().minus(faces.outerPointState(points, inner.place()).values());
    Vec jump = balance.levelled(difference).times(weights.get(points, layout::faceOfPoint));
    points.at(squares.buffer()).add(0, jump.map(Expr::squared));
    return squares;
  }

  private void appendRecord(Region squares, TargetRate target) {
    FaceLayout layout = cells.reference().faces();
    CellRange range = CellRange.of(cells, routine, cells.state()::read);
    CellRange ofLevels =
        balance.fixedCount() == 0
            ? range
            : CellRange.of(cells, routine, nodes -> balance.levelled(cells.state().read(nodes)));
    Loop cell = routine.loop("relative jumps", 1);
    Vec scale = VariableScales.at(cell.at(scaleBuffer), cells.state().read(cell));
    double perFace = (double) layout.faceCount() / layout.pointCount();
    Vec meanSquares = squares.read(cell).times(perFace).plus(target.squaredRoughness(cell));
    Vec relative = meanSquares.map(Expr::sqrt).zip(scale, Expr::over);
    Bounds ends = PackedBounds.unpack(range.read(cell));
    Bounds levels = PackedBounds.unpack(ofLevels.read(cell));
    // At rest a variable may vary, or else its levelled value. At a shock both do.
    Vec spans =
        ends.upper().minus(ends.lower()).zip(levels.upper().minus(levels.lower()), Expr::min);
    Loop.Cursor output = cell.at(record);
    output.set(records.slot(Entry.JUMP), relative);
    output.set(records.slot(Entry.SCALE), scale);
    output.set(
        CellRecords.GREATEST_JUMP,
        Expr.choose(
            isHollow(ends.lower(), ends.upper()),
            Expr.of(Double.POSITIVE_INFINITY),
            greatest(relative)));
    output.set(CellRecords.SPAN, greatest(spans.zip(scale, Expr::over)));
  }

  /**
   * A density's coefficient can sink towards zero under a smooth, positive polynomial. Its wave
   * speed would then grow without bound, and the step shrink with it.
   */
  private Expr isHollow(Vec least, Vec most) {
    OptionalInt density =
        PositiveQuantities.carrier(
            cells.space().law(), cells.space().positive(), cells.reference().dimension());
    return density.isEmpty()
        ? Expr.ZERO
        : most.get(density.getAsInt()).times(HOLLOW).greaterThan(least.get(density.getAsInt()));
  }

  private static Expr greatest(Vec values) {
    return values.components().stream().reduce(Expr::max).orElseThrow();
  }
}
