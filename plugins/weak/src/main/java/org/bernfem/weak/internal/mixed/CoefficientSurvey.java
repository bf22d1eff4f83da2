package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.survey.Faults;
import org.bernfem.space.internal.survey.Findings;
import org.bernfem.space.internal.survey.QuantityValues;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** The extrema and totals of any field that one process holds, and in which nothing moves. */
final class CoefficientSurvey {
  private final Mesh mesh;
  private final Equation equation;
  private final QuantityValues fields;
  private final Findings findings;

  private CoefficientSurvey(Mesh mesh, Equation equation) {
    this.mesh = mesh;
    this.equation = equation;
    List<Quantity> quantities = equation.fields(State.symbolic(equation, mesh.dimension()));
    fields = new QuantityValues(equation, quantities);
    findings = new Findings(quantities.size(), equation.variables().size());
  }

  static Survey measure(Mesh mesh, Equation equation, Field field) {
    CoefficientSurvey survey = new CoefficientSurvey(mesh, equation);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      survey.addCell(cell, field.element(cell), Dense.transposed(field.coefficients(cell)));
    }
    return survey.findings;
  }

  private void addCell(int cell, Element element, double[][] byFunction) {
    CellMap map = mesh.map(cell);
    double[] masses = masses(map, element);
    for (int function = 0; function < byFunction.length; function++) {

      double[] position = map.position(element.node(function));
      double[] values = fields.at(byFunction[function], position, 0, mesh.material(cell));
      for (int field = 0; field < values.length; field++) {
        findings.include(field, values[field]);
      }
      for (int variable = 0; variable < byFunction[function].length; variable++) {
        double value = byFunction[function][variable];
        findings.addToIntegral(variable, masses[function] * value);
        if (!Double.isFinite(value) && findings.fault().isEmpty()) {
          findings.setFault(
              Faults.at(equation.variables().get(variable), value, mesh, cell, position));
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
    return rule.moments().apply(Jacobians.measures(map, rule));
  }
}
