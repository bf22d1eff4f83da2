package org.bernfem.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.mesh.MeshDescription;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/** The last state of a run in one process, which outlives that run. */
record LastState(Mesh mesh, List<String> variables, Field field, Summary summary, double duration) {
  /** Takes a run to its end. */
  static LastState of(Run run) {
    double start = run.time();
    Summary summary = run.run();
    return new LastState(
        run.mesh(), run.equation().variables(), run.field(), summary, summary.time() - start);
  }

  double meanWidth() {
    return Math.pow(MeshDescription.of(mesh).measure() / mesh.cellCount(), 1.0 / mesh.dimension());
  }

  int degree() {
    return IntStream.range(0, mesh.cellCount())
        .map(cell -> field.element(cell).degree())
        .max()
        .orElse(0);
  }

  double meanStep() {
    return duration / summary.steps();
  }

  Map<String, FieldSummary.Errors> exactErrors() {
    Map<String, FieldSummary.Errors> errors = new LinkedHashMap<>();
    summary
        .fields()
        .forEach((name, own) -> own.errors().ifPresent(norms -> errors.put(name, norms)));
    return errors;
  }

  /**
   * Those of the eigenvalues, if there are any, since a mode's sign is arbitrary; else of the
   * variables.
   */
  Map<String, FieldSummary.Errors> differencesFrom(LastState finer) {
    Map<String, FieldSummary.Errors> errors = new LinkedHashMap<>();
    for (int mode = 0; mode < summary.eigenvalues().size(); mode++) {
      double difference =
          Math.abs(summary.eigenvalues().get(mode) - finer.summary.eigenvalues().get(mode));
      errors.put(
          "eigenvalue " + (mode + 1), new FieldSummary.Errors(difference, difference, difference));
    }
    if (errors.isEmpty()) {
      double[][] norms = new double[variables.size()][3];
      IntStream.range(0, finer.mesh.cellCount())
          .forEach(cell -> addDifferences(finer, cell, norms));
      for (int k = 0; k < norms.length; k++) {
        errors.put(
            variables.get(k),
            new FieldSummary.Errors(norms[k][0], Math.sqrt(norms[k][1]), norms[k][2]));
      }
    }
    return errors;
  }

  private void addDifferences(LastState finer, int cell, double[][] norms) {
    CellMap map = finer.mesh.map(cell);
    Element element = finer.field.element(cell);
    Quadrature rule = element.quadrature(element.degree() + 1 + map.order());
    double[][] values =
        Stream.of(finer.field.coefficients(cell))
            .map(rule.evaluation()::apply)
            .toArray(double[][]::new);
    for (int point = 0; point < rule.size(); point++) {
      double weight =
          rule.weight(point) * Math.abs(Vectors.determinant(map.jacobian(rule.point(point))));
      Mesh.Location there =
          mesh.locate(map.position(rule.point(point)))
              .orElseThrow(
                  () ->
                      new InputException(
                          "the levels' meshes cover different domains; give [exact]"));
      double[] own = field.valuesAt(there.cell(), there.reference());
      for (int k = 0; k < norms.length; k++) {
        double difference = Math.abs(own[k] - values[k][point]);
        norms[k][0] += weight * difference;
        norms[k][1] += weight * difference * difference;
        norms[k][2] = Math.max(norms[k][2], difference);
      }
    }
  }
}
