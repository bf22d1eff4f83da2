package org.bernfem.outputs.internal.report;

import java.util.Arrays;
import java.util.Collections;
import org.bernfem.api.element.Element;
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
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.outputs.internal.sampling.LockedField;
import org.bernfem.toolkit.internal.geometry.Jacobians;

/** The integral of an equation's entropy over the mesh. */
final class TotalEntropy {
  private final Mesh mesh;
  private final Ranks ranks;
  private final Workers workers;
  private final Evaluator entropy;
  private final boolean needsPlace;

  TotalEntropy(Equation equation, HasEntropy has, Mesh mesh, Ranks ranks, Workers workers) {
    this.workers = workers;
    this.mesh = mesh;
    this.ranks = ranks;
    Vec formula = Vec.of(has.entropy(State.symbolic(equation, mesh.dimension())));
    entropy = new Evaluator(State.symbols(equation), formula);
    needsPlace = !Collections.disjoint(formula.symbols(), Place.SYMBOLS);
  }

  /** It is collective. */
  double of(Field field, double time) {
    Field locked = new LockedField(field);
    double[] ofCells = new double[mesh.cellCount()];
    workers.run(
        ofCells.length,
        (worker, start, end) -> {
          for (int cell = start; cell < end; cell++) {
            ofCells[cell] = inCell(locked, time, cell);
          }
        });
    double[] total = {Arrays.stream(ofCells).sum()};
    ranks.sum(total);
    return total[0];
  }

  private double inCell(Field field, double time, int cell) {
    Element element = field.element(cell);
    double[][] coefficients = field.coefficients(cell);
    CellMap map = mesh.map(cell);
    Quadrature rule = element.quadrature(element.degree() + map.order());
    double[][] inputs = new double[coefficients.length + Place.SYMBOLS.size()][];
    Arrays.setAll(
        inputs,
        row ->
            row < coefficients.length
                ? rule.evaluation().apply(coefficients[row])
                : new double[rule.size()]);
    for (int point = 0; needsPlace && point < rule.size(); point++) {
      double[] place = Place.numbers(map.position(rule.point(point)), time, mesh.material(cell));
      for (int number = 0; number < place.length; number++) {
        inputs[coefficients.length + number][point] = place[number];
      }
    }
    double[] values = entropy.atAll(inputs, rule.size())[0];
    boolean isAffine = map.isAffine();
    double measure = 0;
    double sum = 0;
    for (int point = 0; point < rule.size(); point++) {
      measure =
          point > 0 && isAffine ? measure : Jacobians.measure(map.jacobian(rule.point(point)));
      sum += rule.weight(point) * measure * values[point];
    }
    return sum;
  }
}
