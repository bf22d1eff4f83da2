package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.survey.Faults;
import org.bernfem.space.internal.survey.Findings;
import org.bernfem.space.internal.survey.QuantityValues;
import org.bernfem.toolkit.internal.geometry.CellwiseField;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A problem that one step solves. A state is one or more vectors of a mixed space, one after
 * another.
 */
public abstract class PatternOperator implements SteadyOperator {
  private final MixedSpace space;
  private final Equation equation;
  private final Elements elements;
  private final int vectorCount;
  private final int freeCount;

  protected PatternOperator(
      PatternSystem system, Equation equation, Elements elements, int vectorCount) {
    space = system.space();
    this.equation = equation;
    this.elements = elements;
    this.vectorCount = vectorCount;
    freeCount = system.size() - system.fixedEntries().length;
  }

  /** Refuses a run on several ranks. */
  public static void requireOneRank(Ranks ranks) {
    if (ranks.count() > 1) {
      throw new InputException(
          "this scheme runs in one process, with threads; start it without MPI");
    }
  }

  /** Those of one vector that no boundary fixes. */
  @Override
  public long unknowns() {
    return freeCount;
  }

  @Override
  public double[] newState() {
    return new double[Math.multiplyExact(vectorCount, space.size())];
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    throw new InputException(
        "this problem is linear and steady, and takes no first guess; remove [initial]");
  }

  @Override
  public boolean isLimited() {
    return false;
  }

  @Override
  public double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    throw new UnsupportedOperationException("the scheme does not follow time");
  }

  @Override
  public void begin(double[] guess) {}

  @Override
  public Survey survey(double time, double[] state) {
    return measure(space.mesh(), field(state));
  }

  @Override
  public Field field(double[] state) {
    IntFunction<double[]> vector =
        k -> Arrays.copyOfRange(state, k * space.size(), (k + 1) * space.size());
    return new PatternField(space, elements, List.of(Dense.rows(vectorCount, vector)));
  }

  /** A cell's coefficients fill the rows of the variables evenly. */
  @Override
  public Field storedField(double[] state) {
    int rows = equation.variables().size();
    return new CellwiseField(
        space::scalar,
        cell -> {
          int[] entries = entries(cell);
          double[][] stored = new double[rows][(entries.length + rows - 1) / rows];
          for (int k = 0; k < entries.length; k++) {
            stored[k % rows][k / rows] = state[entries[k]];
          }
          return stored;
        });
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    double[] state = newState();
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      double[][] stored = coefficients.apply(cell);
      int[] entries = entries(cell);
      for (int k = 0; k < entries.length; k++) {
        state[entries[k]] = stored[k % stored.length][k / stored.length];
      }
    }
    return state;
  }

  private int[] entries(int cell) {
    int[] own = space.entries(cell);
    return IntStream.range(0, vectorCount)
        .flatMap(k -> Arrays.stream(own).map(entry -> k * space.size() + entry))
        .toArray();
  }

  /** The extrema and totals of a field in which nothing moves. */
  private Survey measure(Mesh mesh, Field field) {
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
