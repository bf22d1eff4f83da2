package org.bernfem.api.scheme;

import java.util.function.IntFunction;
import org.bernfem.api.Unpromised;
import org.bernfem.api.element.Element;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.FieldArray;

/**
 * An operator on the present cells of an {@code AdaptiveMesh}. When they change, its scheme builds
 * another.
 */
@Unpromised
public interface AdaptiveOperator extends PlannedOperator {
  /**
   * For each owned cell, how much it needs to be finer, from 0 to 1, or 2 where the scheme itself
   * needs the last level. It is collective, and always takes the same indicator.
   */
  double[] indicate(Indicator indicator, double time, FieldArray state);

  /** The element of the cells of a shape. */
  Element element(Shape shape);

  /** What moves coefficients between levels. It serves the scheme's later operators too. */
  Transfer transfer();

  /**
   * The state with the coefficients that a transfer has given each owned cell. It is collective.
   */
  double[] adopt(IntFunction<double[][]> coefficients, double time);
}
