package org.bernfem.weak.internal.cg;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.survey.Findings;
import org.bernfem.space.internal.survey.QuantityValues;

/** The extrema and totals of a continuous state. */
final class NodeSurvey {
  private NodeSurvey() {}

  /**
   * Measures a state. It is collective.
   *
   * @param spectralRadius asked only if the integrator needs it, since it takes many solves
   */
  static Findings measure(
      Discretization scheme,
      double[] lumpedMasses,
      double time,
      double[] state,
      DoubleSupplier spectralRadius) {
    ContinuousSpace space = scheme.space();
    Equation equation = scheme.equation();
    List<Quantity> fields = equation.fields(State.symbolic(equation, space.mesh().dimension()));
    int width = equation.variables().size();
    Findings findings = new Findings(fields.size(), width);
    for (int entry = 0; entry < space.ownedSize() * width; entry++) {
      findings.include(entry % width, state[entry]);
      findings.addToIntegral(entry % width, lumpedMasses[entry / width] * state[entry]);
    }
    if (fields.size() > width) {
      includeDerived(scheme, new QuantityValues(equation, fields), time, state, findings);
    }
    findings.join(space.ranks());
    findings.setSpectralRadius(spectralRadius);
    NonFinite.find(space, equation.variables(), state).ifPresent(findings::setFault);
    return findings;
  }

  private static void includeDerived(
      Discretization scheme,
      QuantityValues fields,
      double time,
      double[] state,
      Findings findings) {
    ContinuousSpace space = scheme.space();
    Mesh mesh = space.mesh();
    int width = scheme.equation().variables().size();

    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = space.layout().element(cell);
      CellMap map = mesh.map(cell);
      for (int function = 0; function < element.size(); function++) {
        int first = space.node(cell, function) * width;
        double[] variables = Arrays.copyOfRange(state, first, first + width);
        double[] values =
            fields.at(variables, map.position(element.node(function)), time, mesh.material(cell));
        for (int field = width; field < values.length; field++) {
          findings.include(field, values[field]);
        }
      }
    }
  }
}
