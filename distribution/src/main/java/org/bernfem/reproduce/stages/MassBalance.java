package org.bernfem.reproduce.stages;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.reproduce.plain.EulerStep;
import org.bernfem.reproduce.plain.Velocity;
import org.bernfem.reproduce.trial.RunResults;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Adds {@code mass_defect}: the share of the first variable's total that one more Euler step, from
 * the final state, gains or loses other than through the boundary.
 */
public final class MassBalance {
  private MassBalance() {}

  /** For transport with zero inflow data, against the integral of what flows out. */
  static Map<String, Double> withOutflow(Run run) {
    return Map.of("mass_defect", defect(run, run.state(), outflow(run)));
  }

  /**
   * With the sides xmin and default made walls for that step. This serves where limiters change the
   * boundary fluxes, so that no formula gives them.
   */
  static Map<String, Double> betweenWalls(Trial trial) {
    Simulation walled =
        trial.simulation().set("boundary.xmin={type='wall'}").set("boundary.default={type='wall'}");
    try (Run closed = walled.open()) {
      Function<Run, double[]> copy = run -> closed.operator().restore(run.field()::coefficients);
      return RunResults.with(
          trial, run -> Map.of("mass_defect", defect(closed, copy.apply(run), 0)));
    }
  }

  /** The share of the total that an Euler step gains, beyond what it loses by an outflow. */
  public static double defect(Run run, double[] state, double outflow) {
    double step = EulerStep.bound(run, state);
    double after = EulerStep.total(run, EulerStep.take(run, state, step));
    return (after + step * outflow) / EulerStep.total(run, state) - 1;
  }

  private static double outflow(Run run) {
    Evaluator velocity = Velocity.of(run);
    return outflow(
        run,
        groups -> true,
        (values, position, normal) ->
            Math.max(0, Dense.dot(velocity.at(position), normal)) * values[0]);
  }

  /** A flux along a normal whose length is the ratio of measures. */
  public interface Flux {
    double at(double[] values, double[] position, double[] normal);
  }

  /** The integral of a flux over the boundary faces in some groups. */
  public static double outflow(Run run, Predicate<List<Mesh.Group>> isOpen, Flux flux) {
    Mesh mesh = run.mesh();
    double outflow = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL && isOpen.test(mesh.groups(cell, face))) {
          outflow += throughFace(mesh, run.field(), flux, cell, face);
        }
      }
    }
    return outflow;
  }

  private static double throughFace(Mesh mesh, Field field, Flux flux, int cell, int face) {
    Shape shape = mesh.shape(cell);
    Quadrature rule = field.element(cell).face(face).quadrature(field.element(cell).degree() + 1);
    double total = 0;
    for (int point = 0; point < rule.size(); point++) {
      double[] reference = shape.facePoint(face, rule.point(point));
      double[] normal = Jacobians.faceNormal(mesh.map(cell), shape, face, reference);
      double[] position = mesh.map(cell).position(reference);
      total += rule.weight(point) * flux.at(field.valuesAt(cell, reference), position, normal);
    }
    return total;
  }
}
