package org.bernfem.schemes.internal.conservation.shared.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.internal.linear.Dense;

/** Finds the coefficient to blame for a state that is not physical. */
public final class FaultyCoefficient {
  private final LawServices services;
  private final int width;
  private final List<Quantity> checked = new ArrayList<>();

  /**
   * The worst coefficient so far: its rank among the kinds of fault, its value, its cell's label,
   * its position.
   */
  private final double[] worst;

  private FaultyCoefficient(LawServices services, List<Quantity> positive) {
    this.services = services;
    width = services.law().variables().size();
    int dimension = services.mesh().dimension();
    State symbolic = State.symbolic(services.law(), dimension);
    checked.addAll(services.law().fields(symbolic).subList(0, width));
    checked.addAll(positive);
    for (int axis = 0; axis < dimension; axis++) {
      checked.add(
          new Quantity(
              "the wave speed", services.law().waveSpeed(symbolic, Vec.unit(dimension, axis))));
    }
    worst = new double[3 + dimension];
    worst[0] = Double.POSITIVE_INFINITY;
  }

  /**
   * The most negative value of the first positive quantity that has one; else the first variable,
   * positive quantity or wave speed that is not finite. It is collective.
   */
  public static Survey.Fault find(
      LawServices services, List<Quantity> positive, double time, Field field) {
    FaultyCoefficient search = new FaultyCoefficient(services, positive);
    search.scan(time, field);
    return search.agree();
  }

  private void scan(double time, Field field) {
    Mesh mesh = services.mesh();
    Evaluator evaluator =
        new Evaluator(
            State.symbols(services.law()), Vec.of(checked.stream().map(Quantity::value).toList()));
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[][] byNode = Dense.transposed(field.coefficients(cell));
      for (int node = 0; node < byNode.length; node++) {
        double[] position = mesh.map(cell).position(field.element(cell).node(node));
        double[] place = Place.numbers(position, time, mesh.material(cell));
        double[] values =
            evaluator.at(
                DoubleStream.concat(Arrays.stream(byNode[node]), Arrays.stream(place)).toArray());
        for (int k = 0; k < values.length; k++) {
          if (k >= width && values[k] < 0) {
            consider(k, values[k], cell, position);
          } else if (!Double.isFinite(values[k])) {
            consider(checked.size() + k, values[k], cell, position);
          }
        }
      }
      considerBoundaries(time, cell, field);
    }
  }

  /** With every coefficient sound, the fault lies in the state beyond a boundary. */
  private void considerBoundaries(double time, int cell, Field field) {
    Mesh mesh = services.mesh();
    Element element = field.element(cell);
    for (int face = 0;
        face < element.shape().faceCount() && worst[0] > 2 * checked.size();
        face++) {
      if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
        for (int node : element.faceNodes(face)) {
          double[] position = mesh.map(cell).position(element.node(node));
          Place place =
              new Place(Vec.constant(position), Expr.of(time), Expr.of(mesh.material(cell)));
          State inner =
              new State(Vec.constant(Dense.transposed(field.coefficients(cell))[node]), place);
          Vec normal = Vec.unit(position.length, 0);
          State outer = inner.with(services.boundaries().at(cell, face).outerValues(inner, normal));
          double[] numbers =
              new Evaluator(
                      List.of(),
                      outer.values().concat(Vec.of(services.law().waveSpeed(outer, normal))))
                  .at();
          if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            consider(2 * checked.size(), Double.NaN, cell, position);
          }
        }
      }
    }
  }

  private void consider(int kind, double value, int cell, double[] position) {
    if (kind < worst[0] || (kind == worst[0] && value < worst[1])) {
      worst[0] = kind;
      worst[1] = value;
      worst[2] = (double) services.mesh().label(cell);
      System.arraycopy(position, 0, worst, 3, position.length);
    }
  }

  /** The first rank with the foremost kind of fault tells the others. */
  private Survey.Fault agree() {
    Ranks ranks = services.ranks();
    double[] kind = {-worst[0]};
    ranks.max(kind);
    double[] teller = {worst[0] == -kind[0] ? -ranks.rank() : Double.NEGATIVE_INFINITY};
    ranks.max(teller);
    if (ranks.rank() != -teller[0]) {
      Arrays.fill(worst, Double.NEGATIVE_INFINITY);
    }
    ranks.max(worst);
    String name =
        worst[0] < 2 * checked.size()
            ? checked.get((int) worst[0] % checked.size()).name()
            : worst[0] == 2 * checked.size()
                ? "the wave speed of the boundary's data"
                : "the wave speed between two nodes";
    return new Survey.Fault(
        name,
        Double.isFinite(worst[0]) ? worst[1] : Double.NaN,
        (long) worst[2],
        Arrays.stream(worst).skip(3).boxed().toList());
  }
}
