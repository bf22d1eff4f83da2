package org.bernfem.reproduce.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A field at one quadrature point.
 *
 * @param weight the point's share of the cell's measure
 * @param values one for each variable
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
public record Sample(
    int cell, double[] reference, double[] position, double weight, double[] values) {
  /** The samples of a cell, at so many points in each direction. */
  public static List<Sample> ofCell(Mesh mesh, Field field, int cell, int points) {
    Quadrature rule = field.element(cell).quadrature(points);
    CellMap map = mesh.map(cell);
    double[][] byPoint =
        Dense.transposed(Dense.rows(field.coefficients(cell), rule.evaluation()::apply));
    List<Sample> samples = new ArrayList<>();
    for (int index = 0; index < rule.size(); index++) {
      double[] point = rule.point(index);
      double weight = rule.weight(index) * Jacobians.measure(map.jacobian(point));
      samples.add(new Sample(cell, point, map.position(point), weight, byPoint[index]));
    }
    return samples;
  }

  /** The samples of all cells, at so many points in each direction more than a cell's degree. */
  public static List<Sample> allOf(Mesh mesh, Field field, int surplus) {
    return IntStream.range(0, mesh.cellCount())
        .mapToObj(cell -> ofCell(mesh, field, cell, field.element(cell).degree() + surplus))
        .flatMap(List::stream)
        .toList();
  }

  public static double integral(List<Sample> samples, ToDoubleFunction<Sample> integrand) {
    return samples.stream()
        .mapToDouble(sample -> sample.weight() * integrand.applyAsDouble(sample))
        .sum();
  }

  public static double measure(List<Sample> samples) {
    return integral(samples, sample -> 1);
  }

  /** The value of the first variable. */
  public double value() {
    return values[0];
  }
}
