package org.bernfem.space.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.survey.Faults;
import org.bernfem.space.internal.survey.QuantityValues;
import org.bernfem.toolkit.internal.linear.Dense;

/** Finds the coefficient to blame for a state that is not physical. */
public final class FaultyCoefficient {
  private static final String AT_BOUNDARY = "the wave speed of the boundary's data";
  private static final String ELSEWHERE = "the wave speed between two nodes";
  private static final int NO_FAULT = Integer.MAX_VALUE;

  private final LawServices services;
  private final Mesh mesh;
  private final int width;

  /** The variables, the positive quantities, and the wave speed along each axis. */
  private final List<Quantity> checked = new ArrayList<>();

  private Optional<Survey.Fault> worst = Optional.empty();

  /**
   * Kinds of fault in the order of their blame: each quantity negative, each not finite, then the
   * boundary.
   */
  private int worstKind = NO_FAULT;

  private FaultyCoefficient(LawServices services, List<Quantity> positive) {
    this.services = services;
    mesh = services.mesh();
    ConservationLaw law = services.law();
    width = law.variables().size();
    State symbolic = services.symbolicState();
    checked.addAll(law.fields(symbolic).subList(0, width));
    checked.addAll(positive);
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      checked.add(
          new Quantity(
              "the wave speed", law.waveSpeed(symbolic, Vec.unit(mesh.dimension(), axis))));
    }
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
    QuantityValues quantities = new QuantityValues(services.law(), checked);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = field.element(cell);
      double[][] byNode = Dense.transposed(field.coefficients(cell));
      for (int node = 0; node < byNode.length; node++) {
        double[] position = mesh.map(cell).position(element.node(node));
        considerNode(
            quantities.at(byNode[node], position, time, mesh.material(cell)), cell, position);
      }
      for (int face = 0; face < element.shape().faceCount() && worstKind == NO_FAULT; face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
          considerBoundary(time, cell, face, element, byNode);
        }
      }
    }
  }

  private void considerNode(double[] values, int cell, double[] position) {
    for (int k = 0; k < values.length; k++) {
      if (k >= width && values[k] < 0) {
        consider(k, checked.get(k).name(), values[k], cell, position);
      } else if (!Double.isFinite(values[k])) {
        consider(checked.size() + k, checked.get(k).name(), values[k], cell, position);
      }
    }
  }

  /** With every coefficient sound, the fault lies in the state beyond a boundary. */
  private void considerBoundary(
      double time, int cell, int face, Element element, double[][] byNode) {
    Vec normal = Vec.unit(mesh.dimension(), 0);
    for (int node : element.faceNodes(face)) {
      double[] position = mesh.map(cell).position(element.node(node));
      Place place = new Place(Vec.constant(position), Expr.of(time), Expr.of(mesh.material(cell)));
      State inner = new State(Vec.constant(byNode[node]), place);
      State outer = inner.with(services.boundaries().at(cell, face).outerValues(inner, normal));
      Vec beyond = outer.values().concat(Vec.of(services.law().waveSpeed(outer, normal)));
      if (!Arrays.stream(new Evaluator(List.of(), beyond).at()).allMatch(Double::isFinite)) {
        consider(2 * checked.size(), AT_BOUNDARY, Double.NaN, cell, position);
      }
    }
  }

  private void consider(int kind, String name, double value, int cell, double[] position) {
    if (kind < worstKind || (kind == worstKind && value < worst.orElseThrow().value())) {
      worstKind = kind;
      worst = Optional.of(Faults.at(name, value, mesh, cell, position));
    }
  }

  /** The first rank with the foremost kind of fault tells the others. */
  private Survey.Fault agree() {
    boolean isForemost = new AllRanks(services.ranks()).max(-worstKind) == -worstKind;
    List<String> names =
        Stream.concat(checked.stream().map(Quantity::name), Stream.of(AT_BOUNDARY)).toList();
    List<Double> origin = Collections.nCopies(mesh.dimension(), 0.0);
    return Faults.first(services.ranks(), worst.filter(own -> isForemost), names, mesh.dimension())
        .orElse(new Survey.Fault(ELSEWHERE, Double.NaN, 0, origin));
  }
}
