package org.bernfem.reproduce.solutions;

import java.util.Map;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.toolkit.internal.linear.Dense;

/** The pressure's force on the circle of diameter 1 about the origin. */
final class BodyForce {
  private BodyForce() {}

  /**
   * {@code force_x} and {@code force_y}, and the {@code asymmetry}: the greatest difference of the
   * pressures at two points that mirror each other in y.
   */
  static Map<String, Double> measure(Run run) {
    Mesh mesh = run.mesh();
    Field field = run.field();
    Evaluator pressure =
        new Evaluator(
            run.equation().variables(),
            Vec.of(
                run.equation().fields(State.symbolic(run.equation(), 2)).stream()
                    .filter(own -> own.name().equals("pressure"))
                    .map(Quantity::value)
                    .toList()));
    double[] force = new double[2];
    double asymmetry = 0;
    int arcs = 1024;
    for (int arc = 0; arc < arcs; arc++) {
      double angle = 2 * Math.PI * (arc + 0.5) / arcs;
      double[] normal = {Math.cos(angle), Math.sin(angle)};
      // Just outside, since the cells only approximate the circle.
      double radius = 0.5 * 1.001;
      double own = pressure.at(Fields.at(mesh, field, Dense.scaled(radius, normal)))[0];
      Dense.addTo(force, -own * Math.PI / arcs, normal);
      asymmetry =
          Math.max(
              asymmetry,
              Math.abs(
                  own
                      - pressure
                          .at(
                              Fields.at(
                                  mesh,
                                  field,
                                  new double[] {radius * normal[0], -radius * normal[1]}))[0]));
    }
    return Map.of("force_x", force[0], "force_y", force[1], "asymmetry", asymmetry);
  }
}
