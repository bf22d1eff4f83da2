package org.bernfem.reproduce.systems;

import java.util.Map;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;

/** Identities of a continuous scalar space, and of a case's first state in it. */
final class ContinuousSpaces {
  private ContinuousSpaces() {}

  /**
   * With the stiffness matrix K: the {@code energy} uᵀKu, its {@code asymmetry}, and its {@code
   * constant_image}.
   */
  static Map<String, Double> ofStiffness(Trial trial) {
    try (Run run = trial.simulation().open()) {
      SparseMatrix matrix = run.matrix(WeakFormOperator.Matrix.STIFFNESS).orElseThrow();
      double[] state = run.state();
      double[] ones = Dense.filled(state.length, 1);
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

      double misfit = 0;
      for (int cell = 0; cell < mesh.cellCount(); cell++) {

        for (int function = 0; function < interpolant.element(cell).size(); function++) {
          double[] node = interpolant.element(cell).node(function);
          double exact = Math.sin(Dense.dot(mesh.map(cell).position(node), new double[] {1, 2, 3}));
          misfit = Math.max(misfit, Math.abs(interpolant.valuesAt(cell, node)[0] - exact));
        }
      }
      return Map.of("jump", Fields.greatestJump(mesh, random), "misfit", misfit);
    }
  }
}
