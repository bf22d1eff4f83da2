package org.bernfem.weak.internal.mixed;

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
  private CoefficientSurvey() {}

  static Survey measure(Mesh mesh, Equation equation, Field field) {
    List<Quantity> quantities = equation.fields(State.symbolic(equation, mesh.dimension()));
    QuantityValues fields = new QuantityValues(equation, quantities);
    Findings findings = new Findings(quantities.size(), equation.variables().size());
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = field.element(cell);
      double[][] byFunction = Dense.transposed(field.coefficients(cell));
      CellMap map = mesh.map(cell);
      double[] masses = masses(map, element);
      for (int function = 0; function < byFunction.length; function++) {

        double[] position = map.position(element.node(function));
        double[] values = fields.at(byFunction[function], position, 0, mesh.material(cell));
        for (int k = 0; k < values.length; k++) {
          findings.include(k, values[k]);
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
    return findings;
  }

  private static double[] masses(CellMap map, Element element) {
    if (map.isAffine()) {
      double measure = Jacobians.measure(map.jacobian(element.node(0))) * element.shape().measure();
      return Dense.filled(element.size(), measure / element.size());
    }
    Quadrature rule = element.quadrature(element.degree() / 2 + 1 + map.order());
    return rule.moments().apply(Jacobians.measures(map, rule));
  }
}
