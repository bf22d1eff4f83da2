package org.bernfem.reproduce.fields;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.core.Run;
import org.bernfem.reproduce.measure.Trial;
import org.bernfem.toolkit.internal.geometry.Jacobians;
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
final class ElasticErrors implements Plugin {
  private static final int INCLUSION = 2;
  private static final int ESTIMATE_STEPS = 3;

  /** Where each variable stands in {@link CircularWave#at}. */
  private static final int[] DISPLACEMENTS = {0, 1, 5, 6};

  private static final ThreadLocal<CircularWave> BUILT = new ThreadLocal<>();

  @Override
  public void register(Registry registry) {
    registry.add(
        "exact-wave", ExactWave.class, "The absorbing boundary, with the g of an exact field");
  }

  /** The g of (2.4) takes the mesh's normal, so it imposes the field on any boundary. */
  static final class ExactWave implements WeakCondition {
    private final CircularWave wave;
    private final HasComplexAmplitudes equation;

    ExactWave(CircularWave.Settings settings, HasComplexAmplitudes equation) {
      wave = new CircularWave(settings);
      this.equation = equation;
      BUILT.set(wave);
    }

    @Override
    public Vec inflow(State state, Vec normal) {
      Vec position = state.place().position();
      Vec exact =
          Vec.of(
              10,
              k ->
                  Expr.call(
                      "wave",
                      at -> wave.at(at[0], at[1], false)[k],
                      position.get(0),
                      position.get(1)));
      Vec traction =
          Vec.of(4, k -> exact.slice(DISPLACEMENTS[k] + 2, DISPLACEMENTS[k] + 4).dot(normal));
      return equation
          .leaving(
              state.with(state.values().minus(Vec.of(4, k -> exact.get(DISPLACEMENTS[k])))), normal)
          .plus(traction);
    }
  }

  static Map<String, Double> measure(Trial trial) {
    Map<String, Double> quantities = new HashMap<>();
    try (Run run =
        trial
            .simulation()
            .plugin(new ElasticErrors())
            .plugin(new Probes())
            .set("scheme.solver={type='condensed', solver='probe'}")
            .open()) {
      Probes.solving(system -> inverse(system.assemble().matrix(), quantities), run::run);
      addErrors(run.mesh(), run.field(), Objects.requireNonNull(BUILT.get()), quantities);
    } finally {
      BUILT.remove();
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
    double jump = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int degree = field.element(cell).degree();
      quantities.merge("low_degree", (double) degree, Math::min);
      quantities.merge("high_degree", (double) degree, Math::max);
      CellMap map = mesh.map(cell);
      Quadrature rule = field.element(cell).quadrature(degree + 2);
      double[][] values =
          Stream.of(field.coefficients(cell))
              .map(rule.evaluation()::apply)
              .toArray(double[][]::new);
      for (int point = 0; point < rule.size(); point++) {
        double weight = rule.weight(point) * Jacobians.measure(map.jacobian(rule.point(point)));
        double[] position = map.position(rule.point(point));
        double[] exact = wave.at(position[0], position[1], mesh.material(cell) == INCLUSION);
        area += weight;
        for (int k = 0; k < values.length; k++) {
          error += weight * Math.pow(values[k][point] - exact[DISPLACEMENTS[k]], 2);
          norm += weight * Math.pow(exact[DISPLACEMENTS[k]], 2);
        }
      }
      jump = Math.max(jump, jump(mesh, field, cell));
    }
    double density = Math.sqrt(Objects.requireNonNull(quantities.get("dofs")) / area);
    quantities.put("error", 100 * Math.sqrt(error / norm));
    quantities.put("jump", jump / Math.sqrt(norm / area));
    quantities.put("tau_p", wave.outerWavelength(false) * density);
    quantities.put("tau_s", wave.outerWavelength(true) * density);
  }

  private static double jump(Mesh mesh, Field field, int cell) {
    double greatest = 0;
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      int neighbour = mesh.neighbour(cell, face);
      if (neighbour > cell) {
        double[] own = mesh.shape(cell).facePoint(face, new double[] {0.3});
        double[] other =
            mesh.shape(neighbour)
                .facePoint(
                    mesh.neighbourFace(cell, face),
                    new double[] {mesh.matchingVertex(cell, face, 0) == 0 ? 0.3 : 0.7});
        greatest =
            Math.max(
                greatest,
                Dense.norm(
                    Dense.plus(field.valuesAt(cell, own), -1, field.valuesAt(neighbour, other))));
      }
    }
    return greatest;
  }
}
