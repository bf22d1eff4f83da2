package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.internal.geometry.CellwiseField;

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
    return CoefficientSurvey.measure(space.mesh(), equation, field(state));
  }

  @Override
  public Field field(double[] state) {
    return new PatternField(
        space,
        elements,
        IntStream.range(0, vectorCount)
            .mapToObj(k -> Arrays.copyOfRange(state, k * space.size(), (k + 1) * space.size()))
            .toList());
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
}
