package org.bernfem.weak.internal.cg;

import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.Constraints;

/**
 * What a steady problem leaves open. Some vertices are held during the solve, and the result is
 * then moved.
 */
interface Freedoms extends Constraints {
  /** The fixed values of the boundary, and the guess's at the held vertices. */
  double[] fixedValues(double[] guess);

  /** Refuses data that do not cancel, and returns the smooth load that absorbs what is left. */
  double[] balancingLoad(FormProblem problem, double[] guess);

  /** Refuses a solution that fails the equation of a held vertex. */
  default void checkSolution(FormProblem problem, double[] solution) {}

  /** Moves a solution along the freedoms, to where it agrees with the guess in them. */
  void shift(double[] solution, double[] guess);

  /** Where cell values have an unknown's coefficient at a vertex. */
  static int vertexDof(ContinuousSpace space, int cell, int vertex, int unknown, int width) {
    Element element = space.layout().element(cell);
    double[] corner = element.shape().vertex(vertex);
    int function =
        IntStream.range(0, element.size())
            .filter(k -> Dense.norm(Dense.plus(element.node(k), -1, corner)) == 0)
            .findFirst()
            .orElseThrow();
    return space.dof(cell, function, width) + unknown * space.layout().lanes();
  }
}
