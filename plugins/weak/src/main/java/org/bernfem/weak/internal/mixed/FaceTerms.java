package org.bernfem.weak.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The integrals of linear terms over a boundary face. They multiply the functions' traces alone.
 */
record FaceTerms(MixedSpace space, LinearTerms terms, int cell, int face, int points) {
  private interface Visitor {
    /** Takes each function's trace as a jet. */
    void visit(double weight, double[] inputs, double[][] traces);
  }

  int[] entries() {
    return space.entries(cell, face);
  }

  /** Row by row. */
  double[] matrix() {
    int size = entries().length;
    double[][] rows = new double[size][size];
    forEachPoint(
        (weight, inputs, traces) -> {
          double[][] images = Dense.product(terms.matrix(inputs), Dense.transposed(traces));
          for (int row = 0; row < size; row++) {
            for (int entry = 0; entry < images.length; entry++) {
              if (traces[row][entry] != 0) {
                Dense.addTo(rows[row], weight * traces[row][entry], images[entry]);
              }
            }
          }
        });
    return space.shared(cell, functions(), rows);
  }

  double[] load() {
    double[] load = new double[entries().length];
    forEachPoint(
        (weight, inputs, traces) ->
            Dense.addTo(load, weight, Dense.apply(traces, terms.load(inputs))));
    return space.shared(cell, functions(), load);
  }

  private int[] functions() {
    return space.space(0).basis(cell).onFace(face);
  }

  boolean isSymmetric() {
    Quadrature rule = space.scalar(cell).face(face).quadrature(points);
    return IntStream.range(0, rule.size())
        .mapToObj(k -> space.mesh().shape(cell).facePoint(face, rule.point(k)))
        .allMatch(point -> terms.isSymmetric(terms.matrix(inputs(point, normal(point)))));
  }

  private void forEachPoint(Visitor visitor) {
    Quadrature rule = space.scalar(cell).face(face).quadrature(points);
    for (int index = 0; index < rule.size(); index++) {
      double[] point = space.mesh().shape(cell).facePoint(face, rule.point(index));
      double[] normal = normal(point);
      visitor.visit(
          rule.weight(index) * Dense.norm(normal),
          inputs(point, normal),
          traces(point, unit(normal)));
    }
  }

  /** Its length is the ratio of the face's measures. */
  private double[] normal(double[] point) {
    return Jacobians.faceNormal(space.mesh().map(cell), space.mesh().shape(cell), face, point);
  }

  private static double[] unit(double[] vector) {
    return Dense.scaled(1 / Dense.norm(vector), vector);
  }

  private double[] inputs(double[] point, double[] normal) {
    return LinearTerms.inputs(
        space.mesh().map(cell).position(point), space.mesh().material(cell), unit(normal));
  }

  private double[][] traces(double[] point, double[] normal) {
    double[] polynomials = space.scalar(cell).values(point);
    double[][] jacobian = space.mesh().map(cell).jacobian(point);
    List<double[]> traces = new ArrayList<>();
    for (int own = 0; own < space.count(); own++) {
      Proxy proxy = space.space(own).proxy();
      LocalBasis basis = space.space(own).basis(cell);
      double[][] toPhysical = proxy.toPhysical(jacobian);
      int count = proxy.valueCount(normal.length);
      for (int function : basis.onFace(face)) {
        double[] reference =
            Dense.vector(
                toPhysical.length,
                entry -> entry < count ? basis.jet(entry).rowTimes(function, polynomials) : 0);
        double[] value = Arrays.copyOf(Dense.apply(toPhysical, reference), count);
        double[] jet = new double[space.firstJet(space.count())];
        System.arraycopy(proxy.trace(value, normal), 0, jet, space.firstJet(own), count);
        traces.add(jet);
      }
    }
    return traces.toArray(double[][]::new);
  }
}
