package org.bernfem.reproduce.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * Holds the stages of {@code dg-entropy} against the inequality (16) of each cell. A stage without
 * viscosity gives the entropy's rate by quadrature, and one with it shows the viscosity that the
 * scheme took. The excess is a change of entropy in the stage, for each unit of measure.
 */
final class CellEntropy implements AutoCloseable {
  private final FaceWatch watch = new FaceWatch();
  private final Run undamped;
  private final Run damped;
  private final CellMoments moments;
  private final String form;

  /** The entropy's first and second derivative. */
  private final Evaluator derivatives;

  private double greatestExcess = Double.NEGATIVE_INFINITY;

  CellEntropy(Trial trial) {
    undamped =
        trial
            .simulation()
            .plugin(watch)
            .set("scheme.slope_limiters=[]")
            .set("scheme.entropy_viscosity=false")
            .open();
    damped = trial.simulation().plugin(new FaceWatch()).set("scheme.slope_limiters=[]").open();
    moments = new CellMoments(damped.mesh(), 2);
    form = trial.text("scheme.dissipation");
    ConvexEntropy entropy =
        ConvexEntropy.of(damped.equation(), damped.mesh().dimension()).orElseThrow();
    State state = State.symbolic(damped.equation(), damped.mesh().dimension());
    derivatives =
        new Evaluator(
            damped.equation().variables(),
            entropy.variables(state).concat(entropy.hessianTimes(state, Vec.constant(1))));
  }

  double greatestExcess() {
    return greatestExcess;
  }

  void check(double[] state, double step) {
    Field old = damped.operator().field(state);
    Field free = damped.operator().field(EulerStep.take(undamped, state, step));
    double[] outflows = watch.entropyOutflows(damped.mesh());
    Field next = damped.operator().field(EulerStep.take(damped, state, step));
    double[] oldMeans = moments.averages(old);
    double[] newMeans = moments.averages(next);
    for (int index = 0; index < outflows.length; index++) {
      int cell = index;
      double produced =
          step * outflows[cell]
              + moments.integral(
                  old,
                  cell,
                  (point, position) ->
                      derivatives.at(value(old, cell, point))[0]
                          * (value(free, cell, point) - value(old, cell, point)));
      // By (44), the damping taken from the slopes is Δt ν η'' times the dissipation of the new
      // ones.
      double taken =
          moments.integral(
              old,
              cell,
              (point, position) ->
                  (value(free, cell, point) - value(next, cell, point))
                      * (value(next, cell, point) - newMeans[cell]));
      double remaining = dissipation(next, cell, newMeans[cell]);
      double keptShare = taken > 0 ? remaining / (remaining + taken) : 1;
      double dissipated =
          derivatives.at(oldMeans[cell])[1] * dissipation(old, cell, oldMeans[cell]);
      double excess = keptShare * produced - (1 - keptShare) * dissipated;
      greatestExcess =
          Math.max(greatestExcess, excess / moments.integral(old, cell, (point, position) -> 1));
    }
  }

  private static double value(Field field, int cell, double[] reference) {
    return field.valuesAt(cell, reference)[0];
  }

  private double dissipation(Field field, int cell, double mean) {
    double[] centre = damped.mesh().shape(cell).centre();
    double[] centroid = damped.mesh().map(cell).position(centre);
    double[] gradient = moments.gradient(field, cell, centre);
    double[] squares =
        Arrays.stream(field.coefficients(cell)[0])
            .map(value -> (value - mean) * (value - mean))
            .toArray();
    return moments.integral(
        field,
        cell,
        (point, position) ->
            switch (form) {
              case "nodal" -> Dense.dot(field.element(cell).values(point), squares);
              case "diagonal" ->
                  IntStream.range(0, gradient.length)
                      .mapToDouble(
                          axis -> Math.pow(gradient[axis] * (position[axis] - centroid[axis]), 2))
                      .sum();
              default -> Math.pow(value(field, cell, point) - mean, 2);
            });
  }

  @Override
  public void close() {
    undamped.close();
    damped.close();
  }
}
