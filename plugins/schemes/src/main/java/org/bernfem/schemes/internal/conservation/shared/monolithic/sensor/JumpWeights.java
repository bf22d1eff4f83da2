package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchNumbers;

/**
 * How much each face's jump counts. Boundary data that depend on time are exact at a stage's time,
 * while the stage itself is only of first order. That mismatch is no sign of trouble, and at a high
 * degree it far outweighs the jumps inside, so such a face counts for little.
 */
final class JumpWeights {
  private static final double AT_CHANGING_DATA = 0.1;

  private final Region weights;
  private final BatchNumbers numbers;

  JumpWeights(CellProgram cells) {
    weights = cells.argument(1);
    DiscreteSpace space = cells.space();
    BoundaryFaces changing =
        new BoundaryFaces(cells, (inner, outer) -> outer.symbols().contains("t"));
    double[][] byBatch = new double[space.layout().batchCount()][];
    Arrays.setAll(
        byBatch,
        index ->
            Arrays.stream(changing.masks(space.layout().batch(index)))
                .map(mask -> mask == 0 ? 1 : AT_CHANGING_DATA)
                .toArray());
    numbers = new BatchNumbers(byBatch);
  }

  /** The weight of the given face in each iteration. */
  Expr of(Loop loop, IntUnaryOperator face) {
    return weights.read(loop, face).get(0);
  }

  void bind(Frame frame, Batch batch) {
    numbers.bind(frame, weights.buffer(), batch);
  }
}
