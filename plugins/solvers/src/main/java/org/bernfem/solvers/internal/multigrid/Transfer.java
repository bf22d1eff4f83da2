package org.bernfem.solvers.internal.multigrid;

import java.util.Arrays;
import java.util.function.Function;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.continuous.CellwiseMap;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.linear.Dense;

/** Writes a continuous function in another basis, cell by cell; and the transpose of that. */
final class Transfer {
  private final CellwiseMap forward;
  private final CellwiseMap backward;
  private final double[] shares;
  private final double[] shared;

  Transfer(ContinuousSpace from, ContinuousSpace to, int width, Function<Shape, LinearMap> maps) {
    forward = new CellwiseMap("prolongation", from, to, width, maps);
    backward = new CellwiseMap("restriction", to, from, width, maps.andThen(LinearMap::transposed));
    shares = to.shares(width);
    shared = to.newVector(width);
  }

  void prolong(double[] input, double[] output) {
    forward.sum(input, output);
    Dense.multiply(output, shares);
  }

  void restrict(double[] input, double[] output) {
    Arrays.setAll(shared, k -> shares[k] * input[k]);
    backward.sum(shared, output);
  }
}
