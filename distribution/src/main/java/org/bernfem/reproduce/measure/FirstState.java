package org.bernfem.reproduce.measure;

import java.util.Arrays;
import java.util.Map;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.core.Run;
import org.bernfem.toolkit.internal.linear.Dense;

/** Facts about the first state of a continuous scalar case. */
final class FirstState {
  private FirstState() {}

  /**
   * With the stiffness matrix K: the {@code energy} uᵀKu, its {@code asymmetry}, and its {@code
   * constant_image}.
   */
  static Map<String, Double> ofStiffness(Trial trial) {
    try (Run run = trial.simulation().open()) {
      SparseMatrix matrix = run.matrix(WeakFormOperator.Matrix.STIFFNESS).orElseThrow();
      double[] state = run.state();
      double[] ones = new double[state.length];
      Arrays.fill(ones, 1);
      double[] random = Deviations.random(state.length);
      return Map.of(
          "energy", Dense.dot(state, matrix.apply(state)),
          "asymmetry", Deviations.relative(matrix.transposed().apply(random), matrix.apply(random)),
          "constant_image",
              Deviations.largest(matrix.apply(ones)) / Deviations.largest(matrix.apply(random)));
    }
  }

  /**
   * The largest {@code jump} of a random function across a face, and the {@code misfit} of sin(x +
   * 2y + 3z) at the domain points.
   */
  static Map<String, Double> ofContinuity(Trial trial) {
    try (Run run =
        trial
            .simulation()
            .set("initial={u='sin(x + 2*y + 3*z)', projection='interpolate'}")
            .open()) {
      Mesh mesh = run.mesh();
      Field random = run.operator().field(Deviations.random(run.state().length));
      Field interpolant = run.field();
      double jump = 0;
      double misfit = 0;
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
          jump = Math.max(jump, jump(mesh, random, cell, face));
        }
        for (int function = 0; function < interpolant.element(cell).size(); function++) {
          double[] node = interpolant.element(cell).node(function);
          double exact = Math.sin(Dense.dot(mesh.map(cell).position(node), new double[] {1, 2, 3}));
          misfit = Math.max(misfit, Math.abs(interpolant.valuesAt(cell, node)[0] - exact));
        }
      }
      return Map.of("jump", jump, "misfit", misfit);
    }
  }

  private static double jump(Mesh mesh, Field field, int cell, int face) {
    int neighbour = mesh.neighbour(cell, face);
    Shape shape = mesh.shape(cell).faceShape(face);
    Quadrature rule = field.element(cell).face(face).quadrature(3);
    double largest = 0;
    for (int k = 0; neighbour != Mesh.NO_CELL && k < rule.size(); k++) {
      double[] origin = shape.vertex(mesh.matchingVertex(cell, face, 0));
      double[] across = origin.clone();
      for (int axis = 0; axis < origin.length; axis++) {
        Dense.addTo(
            across,
            rule.point(k)[axis],
            Dense.plus(shape.vertex(mesh.matchingVertex(cell, face, axis + 1)), -1, origin));
      }
      double inside = field.valuesAt(cell, mesh.shape(cell).facePoint(face, rule.point(k)))[0];
      double outside =
          field
              .valuesAt(
                  neighbour,
                  mesh.shape(neighbour).facePoint(mesh.neighbourFace(cell, face), across))[0];
      largest = Math.max(largest, Math.abs(inside - outside));
    }
    return largest;
  }
}
