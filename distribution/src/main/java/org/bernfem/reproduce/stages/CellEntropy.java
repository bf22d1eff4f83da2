package org.bernfem.reproduce.stages;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.reproduce.plain.EulerStep;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * Holds the stages of {@code dg-entropy} against each cell's inequality, (16) of Kuzmin, "Entropy
 * stabilization and property-preserving limiters for discontinuous Galerkin discretizations of
 * nonlinear hyperbolic equations". A stage without viscosity gives the entropy's rate by
 * quadrature, and one with it shows the viscosity that the scheme took. The excess is a change of
 * entropy in the stage, for each unit of measure.
 */
final class CellEntropy implements AutoCloseable {
  private static final int POINTS = 2;

  private final FaceWatch watch = new FaceWatch();
  private final Run undamped;
  private final Run damped;
  private final Mesh mesh;
  private final String form;

  /** The entropy's first and second derivative. */
  private final Evaluator derivatives;

  private double greatestExcess = Double.NEGATIVE_INFINITY;

  CellEntropy(Trial trial) {
    Function<FaceWatch, Simulation> watched =
        own -> trial.simulation().plugin(own).set("scheme.slope_limiters=[]");
    undamped = watched.apply(watch).set("scheme.entropy_viscosity=false").open();
    damped = watched.apply(new FaceWatch()).open();
    mesh = damped.mesh();
    form = trial.text("scheme.dissipation");
    ConvexEntropy entropy = ConvexEntropy.of(damped.equation(), mesh.dimension()).orElseThrow();
    State state = State.symbolic(damped.equation(), mesh.dimension());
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
    double[] outflows = watch.entropyOutflows(mesh);
    Field next = damped.operator().field(EulerStep.take(damped, state, step));
    double[] oldMeans = Fields.averages(mesh, old);
    double[] newMeans = Fields.averages(mesh, next);
    for (int cell = 0; cell < outflows.length; cell++) {
      List<Sample> samples = Sample.ofCell(mesh, old, cell, POINTS);
      double newMean = newMeans[cell];
      double produced =
          step * outflows[cell]
              + Sample.integral(
                  samples, at -> derivatives.at(at.value())[0] * (value(free, at) - at.value()));
      // By (44), the slopes lose Δt ν η'' times the dissipation of the new ones.
      double taken =
          Sample.integral(
              samples, at -> (value(free, at) - value(next, at)) * (value(next, at) - newMean));
      double remaining = dissipation(next, cell, newMean);
      double keptShare = taken > 0 ? remaining / (remaining + taken) : 1;
      double dissipated =
          derivatives.at(oldMeans[cell])[1] * dissipation(old, cell, oldMeans[cell]);
      double excess = keptShare * produced - (1 - keptShare) * dissipated;
      greatestExcess = Math.max(greatestExcess, excess / Sample.measure(samples));
    }
  }

  private static double value(Field field, Sample at) {
    return field.valuesAt(at.cell(), at.reference())[0];
  }

  private double dissipation(Field field, int cell, double mean) {
    double[] centre = mesh.shape(cell).centre();
    double[] centroid = mesh.map(cell).position(centre);
    double[] gradient = Fields.gradient(mesh, field, cell, centre);
    double[] squares =
        Arrays.stream(field.coefficients(cell)[0])
            .map(value -> (value - mean) * (value - mean))
            .toArray();
    return Sample.integral(
        Sample.ofCell(mesh, field, cell, POINTS),
        at ->
            switch (form) {
              case "nodal" -> Dense.dot(field.element(cell).values(at.reference()), squares);
              case "diagonal" ->
                  IntStream.range(0, gradient.length)
                      .mapToDouble(
                          axis ->
                              Math.pow(gradient[axis] * (at.position()[axis] - centroid[axis]), 2))
                      .sum();
              default -> Math.pow(at.value() - mean, 2);
            });
  }

  @Override
  public void close() {
    undamped.close();
    damped.close();
  }
}
