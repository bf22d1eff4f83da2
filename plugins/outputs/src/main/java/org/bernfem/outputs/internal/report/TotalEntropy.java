package org.bernfem.outputs.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.geometry.Jacobians;

/** The integral of an equation's entropy over the mesh. */
final class TotalEntropy {
  private final Mesh mesh;
  private final Ranks ranks;
  private final Evaluator entropy;
  private final boolean needsPlace;

  TotalEntropy(Equation equation, HasEntropy has, Mesh mesh, Ranks ranks) {
    this.mesh = mesh;
    this.ranks = ranks;
    Vec formula = Vec.of(has.entropy(State.symbolic(equation, mesh.dimension())));
    entropy = new Evaluator(State.symbols(equation), formula);
    needsPlace = !Collections.disjoint(formula.symbols(), Place.SYMBOLS);
  }

  /** It is collective. */
  double of(Field field, double time) {
    double[] total = {
      IntStream.range(0, mesh.cellCount()).mapToDouble(cell -> inCell(field, time, cell)).sum()
    };
    ranks.sum(total);
    return total[0];
  }

  private double inCell(Field field, double time, int cell) {
    CellMap map = mesh.map(cell);
    Quadrature rule = field.element(cell).quadrature(field.element(cell).degree() + map.order());
    double[][] values = field.coefficients(cell);
    Arrays.setAll(values, variable -> rule.evaluation().apply(values[variable]));
    double[] inputs = new double[values.length + Place.SYMBOLS.size()];
    boolean isAffine = map.isAffine();
    double measure = 0;
    double sum = 0;
    for (int point = 0; point < rule.size(); point++) {
      for (int variable = 0; variable < values.length; variable++) {
        inputs[variable] = values[variable][point];
      }
      if (needsPlace) {
        System.arraycopy(
            Place.numbers(map.position(rule.point(point)), time, mesh.material(cell)),
            0,
            inputs,
            values.length,
            Place.SYMBOLS.size());
      }
      measure =
          point > 0 && isAffine ? measure : Jacobians.measure(map.jacobian(rule.point(point)));
      sum += rule.weight(point) * measure * entropy.at(inputs)[0];
    }
    return sum;
  }
}
