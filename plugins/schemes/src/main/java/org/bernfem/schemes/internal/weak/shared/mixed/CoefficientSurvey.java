package org.bernfem.schemes.internal.weak.shared.mixed;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** The extrema and totals of any field that one process holds, and in which nothing moves. */
final class CoefficientSurvey implements Survey {
  private final Mesh mesh;
  private final Equation equation;
  private final Evaluator fields;
  private final double[] least;
  private final double[] greatest;
  private final double[] integrals;
  private Optional<Fault> fault = Optional.empty();

  CoefficientSurvey(Mesh mesh, Equation equation, Field field) {
    this.mesh = mesh;
    this.equation = equation;
    Vec values =
        Vec.of(
            equation.fields(State.symbolic(equation, mesh.dimension())).stream()
                .map(Quantity::value)
                .toList());
    fields = new Evaluator(State.symbols(equation), values);
    least = new double[values.size()];
    greatest = new double[values.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    integrals = new double[equation.variables().size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      addCell(cell, field.element(cell), Dense.transposed(field.coefficients(cell)));
    }
  }

  private void addCell(int cell, Element element, double[][] byFunction) {
    CellMap map = mesh.map(cell);
    double[] masses = masses(map, element);
    for (int function = 0; function < byFunction.length; function++) {
      Dense.addTo(integrals, masses[function], byFunction[function]);
      double[] position = map.position(element.node(function));
      double[] inputs =
          Arrays.copyOf(byFunction[function], integrals.length + Place.SYMBOLS.size());
      System.arraycopy(
          Place.numbers(position, 0, mesh.material(cell)),
          0,
          inputs,
          integrals.length,
          Place.SYMBOLS.size());
      double[] values = fields.at(inputs);
      for (int field = 0; field < values.length; field++) {
        least[field] = Math.min(least[field], values[field]);
        greatest[field] = Math.max(greatest[field], values[field]);
        if (field < integrals.length && !Double.isFinite(values[field]) && fault.isEmpty()) {
          fault =
              Optional.of(
                  new Fault(
                      equation.variables().get(field),
                      values[field],
                      mesh.label(cell),
                      Arrays.stream(position).boxed().toList()));
        }
      }
    }
  }

  private static double[] masses(CellMap map, Element element) {
    if (map.isAffine()) {
      double[] masses = new double[element.size()];
      Arrays.fill(
          masses,
          Jacobians.measure(map.jacobian(element.node(0)))
              * element.shape().measure()
              / masses.length);
      return masses;
    }
    Quadrature rule = element.quadrature(element.degree() / 2 + 1 + map.order());
    return rule.moments()
        .apply(
            IntStream.range(0, rule.size())
                .mapToDouble(k -> Jacobians.measure(map.jacobian(rule.point(k))))
                .toArray());
  }

  @Override
  public double stepBound() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double spectralRadius() {
    return 0;
  }

  @Override
  public double min(int field) {
    return least[field];
  }

  @Override
  public double max(int field) {
    return greatest[field];
  }

  @Override
  public double integral(int variable) {
    return integrals[variable];
  }

  @Override
  public Optional<Fault> fault() {
    return fault;
  }
}
