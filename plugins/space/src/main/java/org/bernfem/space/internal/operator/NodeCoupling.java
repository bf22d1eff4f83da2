package org.bernfem.space.internal.operator;

import java.util.function.Consumer;
import org.bernfem.api.scheme.Projection;

/** What makes the cells' functions one continuous function. All methods are collective. */
public interface NodeCoupling {
  /** The number of coefficients on all ranks, counting each variable. */
  long unknowns();

  /**
   * What gives each node the mean of its cells' values. That keeps totals and every convex bound.
   */
  Consumer<double[]> averaging(int width);

  /** Makes projected data continuous. Only the L2 projection may leave their range. */
  double[] join(double[] data, Projection kind);
}
