package org.bernfem.reproduce.elastic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.trial.Probes;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.sparse.SparseFactors;

/**
 * Solves an elastic case whose boundary has the data of a {@link CircularWave}.
 *
 * <ul>
 *   <li>{@code error}: the relative one in L2, in percent
 *   <li>{@code dofs}, {@code nonzeros} in one triangle, and {@code condition}: of the condensed
 *       complex matrix
 *   <li>{@code tau_p} and {@code tau_s}: its unknowns for each wavelength, (5.2)
 *   <li>{@code low_degree} and {@code high_degree}, and the greatest {@code jump} across an edge
 *       over the field's mean size
 * </ul>
 */
final class ElasticErrors {
  private static final int INCLUSION = 2;
  private static final int ESTIMATE_STEPS = 3;

  private ElasticErrors() {}

  static Map<String, Double> measure(Trial trial) {
    Map<String, Double> quantities = new HashMap<>();
    try (Run run =
        Probes.open(
            trial, "scheme.solver={type='condensed', solver='probe'}", ExactWave::register)) {
      CircularWave wave = ExactWave.takeBuilt();
      Probes.solve(run, system -> inverse(system.assemble().matrix(), quantities));
      addErrors(run.mesh(), run.field(), wave, quantities);
    }
    return quantities;
  }

  private static LinearSolver.Inverse inverse(SparseMatrix matrix, Map<String, Double> quantities) {
    SparseFactors factors = new SparseFactors(matrix, /* isSymmetric= */ true);
    double dofs = matrix.rowCount() / 2.0;
    quantities.put("dofs", dofs);
    quantities.put("nonzeros", (matrix.entryCount() / 4.0 + dofs) / 2);
    quantities.put(
        "condition",
        norm(matrix::apply, matrix.rowCount()) * norm(factors::solve, matrix.rowCount()));
    return (rightSide, solution) -> {
      factors.apply(rightSide, solution);
      Dense.addTo(solution, 1, factors.solve(Dense.plus(rightSide, -1, matrix.apply(solution))));
      return new Convergence(List.of(0.0), Optional.empty());
    };
  }

  /** An estimate from below, by the power method. */
  private static double norm(UnaryOperator<double[]> map, int size) {
    double[] vector = new Random(1).doubles(size, -1, 1).toArray();
    for (int step = 0; step < ESTIMATE_STEPS; step++) {
      vector = map.apply(Dense.scaled(1 / Dense.norm(vector), vector));
    }
    return Dense.norm(vector);
  }

  private static void addErrors(
      Mesh mesh, Field field, CircularWave wave, Map<String, Double> quantities) {
    double area = 0;
    double error = 0;
    double norm = 0;

    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int degree = field.element(cell).degree();
      quantities.merge("low_degree", (double) degree, Math::min);
      quantities.merge("high_degree", (double) degree, Math::max);
      for (Sample sample : Sample.ofCell(mesh, field, cell, degree + 2)) {
        double[] position = sample.position();
        double[] all = wave.at(position[0], position[1], mesh.material(cell) == INCLUSION);
        area += sample.weight();
        for (int k = 0; k < sample.values().length; k++) {
          double exact = all[CircularWave.displacement(k)];
          error += sample.weight() * Math.pow(sample.values()[k] - exact, 2);
          norm += sample.weight() * exact * exact;
        }
      }
    }
    double density = Math.sqrt(Objects.requireNonNull(quantities.get("dofs")) / area);
    quantities.put("error", 100 * Math.sqrt(error / norm));
    quantities.put("jump", Fields.greatestJump(mesh, field) / Math.sqrt(norm / area));
    quantities.put("tau_p", wave.outerWavelength(false) * density);
    quantities.put("tau_s", wave.outerWavelength(true) * density);
  }
}
