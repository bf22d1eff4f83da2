package org.bernfem.reproduce.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.trial.Probes;
import org.bernfem.reproduce.trial.RunResults;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.solvers.internal.modes.DenseModes;
import org.bernfem.toolkit.internal.linear.Dense;

/** The modes of cavities. */
final class Cavities {
  private static final int HIGHEST_INDEX = 20;

  private Cavities() {}

  /**
   * For a square or cube, in units of (π / side)²: each {@code value_K}, and its {@code error_K}.
   * Also the relative {@code frequency_error_K}, and the {@code worst} error and {@code
   * worst_share}.
   */
  static Map<String, Double> ofBox(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Summary summary = run.run();
      Mesh mesh = run.mesh();
      double side = Double.NEGATIVE_INFINITY;
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        for (int vertex = 0; vertex < mesh.shape(cell).vertexCount(); vertex++) {
          side = Math.max(side, mesh.map(cell).position(mesh.shape(cell).vertex(vertex))[0]);
        }
      }
      double[] exact = exact(mesh.dimension());
      Map<String, Double> quantities = RunResults.quantities(summary);
      for (int mode = 0; mode < summary.eigenvalues().size(); mode++) {
        double value = summary.eigenvalues().get(mode) * Math.pow(side / Math.PI, 2);
        double error = Math.abs(value - exact[mode]);
        quantities.put("value_" + (mode + 1), value);
        quantities.put("error_" + (mode + 1), error);
        quantities.put("frequency_error_" + (mode + 1), Math.sqrt(value / exact[mode]) - 1);
        quantities.merge("worst", error, Math::max);
        quantities.merge("worst_share", error / exact[mode], Math::max);
      }
      return quantities;
    }
  }

  /** A mode may have one index of zero. In 3D, one without has two polarisations. */
  private static double[] exact(int dimension) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (int[] index :
        (dimension == 2 ? Shape.QUADRILATERAL : Shape.HEXAHEDRON).nodes(HIGHEST_INDEX)) {
      long positive = Arrays.stream(index).filter(own -> own > 0).count();
      for (long copy = dimension == 2 ? Math.min(positive, 1) : positive - 1; copy > 0; copy--) {
        values.add(Arrays.stream(index).map(own -> own * own).sum());
      }
    }
    return values.build().sorted().toArray();
  }

  /**
   * Adds the count of {@code zeros} among all eigenvalues, that of the {@code gradients}, and the
   * {@code curl}: the greatest entry of their product with the stiffness matrix, over that
   * matrix's.
   */
  static Map<String, Double> ofKernel(Trial trial) {
    Map<String, Double> quantities = new HashMap<>();
    Summary summary =
        Probes.inspectModes(trial, (problem, solver) -> addKernel(problem, quantities));
    quantities.putAll(RunResults.quantities(summary));
    return quantities;
  }

  private static void addKernel(Eigensolver.Problem problem, Map<String, Double> quantities) {
    int size = problem.mass().rowCount();
    SparseMatrix stiffness = problem.stiffness();
    SparseMatrix gradients = problem.gradients();
    quantities.put("zeros", (double) size - new DenseModes().solve(problem, size).size());
    quantities.put("gradients", (double) gradients.columnCount());
    quantities.put("curl", largest(stiffness.times(gradients)) / largest(stiffness));
  }

  private static double largest(SparseMatrix matrix) {
    return Deviations.largest(Dense.flat(matrix.dense()));
  }

  /**
   * The {@code first} and {@code second} eigenvalue that the case's solver finds in Andriamaro's
   * section C.3.
   */
  static Map<String, Double> ofTwoByTwo(Trial trial) {
    SparseMatrix stiffness = SparseMatrix.of(new double[][] {{1, -1}, {-1, 2}});
    var small =
        new Matrices(stiffness, SparseMatrix.identity(2), SparseMatrix.builder(2, 0).build(), 1);
    List<Eigensolver.Mode> modes = new ArrayList<>();
    Probes.inspectModes(trial, (problem, solver) -> modes.addAll(solver.solve(small, 2)));
    return Map.of("first", modes.get(0).value(), "second", modes.get(1).value());
  }

  private record Matrices(
      SparseMatrix stiffness, SparseMatrix mass, SparseMatrix gradients, double scale)
      implements Eigensolver.Problem {}
}
