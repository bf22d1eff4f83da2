package org.bernfem.weak.internal.pieces;

import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.kernel.Loop;
import org.bernfem.space.internal.continuous.ContinuousSpace;

/**
 * Cells, or boundary faces, that run the same kernels. Their batches serve spaces of any degree.
 */
public interface Pieces {
  /** The condition on faces; nothing for cells. */
  Optional<WeakCondition> condition();

  /** Whether a piece's geometry is the same at all its points. */
  boolean isAffine();

  int batchCount();

  /** The number of lanes that have a piece of their own. */
  int count(int batch);

  /** The cell that is, or has, a piece. */
  int cell(int batch, int lane);

  Element element(ContinuousSpace space);

  /** For each function of the {@link #element}, that of the cell. */
  int[] cellFunctions(ContinuousSpace space);

  /** Copies a batch's coefficients from a vector, by {@code [function][component][lane]}. */
  void gather(
      ContinuousSpace space, int batch, double[] vector, int width, double[] into, int offset);

  /**
   * Passes a batch's integrals to the space's cell values: cells set them, and faces add to them.
   */
  void store(
      ContinuousSpace space, int batch, double[] from, int offset, int width, double[] values);

  /** Appends what the geometry at a rule's points needs, and gives point k in iteration k. */
  Function<Loop, Point> geometry(PieceProgram program, int pointsPerDirection);
}
