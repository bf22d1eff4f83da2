package org.bernfem.schemes.internal.weak.cg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.internal.continuous.ContinuousSpace;

/** The extrema and totals of a continuous state. */
final class NodeSurvey implements Survey {
  private final double[] extremes;
  private final double[] integrals;
  private final Optional<Fault> fault;
  private final DoubleSupplier spectralRadius;

  /**
   * Measures a state. It is collective.
   *
   * @param spectralRadius asked only if the integrator needs it, since it takes many solves
   */
  NodeSurvey(
      Discretization scheme,
      double[] lumpedMasses,
      double time,
      double[] state,
      DoubleSupplier spectralRadius) {
    this.spectralRadius = spectralRadius;
    ContinuousSpace space = scheme.space();
    Equation equation = scheme.equation();
    List<Quantity> fields = equation.fields(State.symbolic(equation, space.mesh().dimension()));
    int width = equation.variables().size();
    extremes = new double[2 * fields.size()];
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    integrals = new double[width];
    for (int entry = 0; entry < space.ownedSize() * width; entry++) {
      include(entry % width, state[entry]);
      integrals[entry % width] += lumpedMasses[entry / width] * state[entry];
    }
    if (fields.size() > width) {
      Vec values = Vec.of(fields.stream().map(Quantity::value).toList());
      includeDerived(space, new Evaluator(State.symbols(equation), values), time, state);
    }
    space.ranks().max(extremes);
    space.ranks().sum(integrals);
    fault = NonFinite.find(space, equation.variables(), state);
  }

  private void includeDerived(
      ContinuousSpace space, Evaluator fields, double time, double[] state) {
    Mesh mesh = space.mesh();
    int width = integrals.length;
    double[] inputs = new double[width + Place.SYMBOLS.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = space.layout().element(cell);
      CellMap map = mesh.map(cell);
      for (int function = 0; function < element.size(); function++) {
        double[] place =
            Place.numbers(map.position(element.node(function)), time, mesh.material(cell));
        System.arraycopy(state, space.node(cell, function) * width, inputs, 0, width);
        System.arraycopy(place, 0, inputs, width, place.length);
        double[] values = fields.at(inputs);
        for (int field = width; field < values.length; field++) {
          include(field, values[field]);
        }
      }
    }
  }

  private void include(int field, double value) {
    extremes[2 * field] = Math.max(extremes[2 * field], -value);
    extremes[2 * field + 1] = Math.max(extremes[2 * field + 1], value);
  }

  @Override
  public double stepBound() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double spectralRadius() {
    return spectralRadius.getAsDouble();
  }

  @Override
  public double min(int field) {
    return 0.0 - extremes[2 * field];
  }

  @Override
  public double max(int field) {
    return extremes[2 * field + 1];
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
