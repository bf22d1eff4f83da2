package org.bernfem.reproduce.solutions;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Node;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.trial.Trial;

/**
 * Adds {@code l1_distance} and {@code l2_distance}: how far the first variable is from that of the
 * {@link Trial#reference}.
 */
final class Distances {
  private record Solution(Mesh mesh, Field field) {
    double at(double[] position) {
      return Fields.at(mesh, field, position)[0];
    }
  }

  /** By their cases, since many runs are compared with the same. */
  private final Map<String, CompletableFuture<Solution>> references = new ConcurrentHashMap<>();

  /** At the domain points, weighted by their lumped masses. */
  Map<String, Double> atNodes(Trial trial, Run run) {
    Solution own = new Solution(run.mesh(), run.field());
    Solution other = reference(trial);
    return norms(
        Node.allOf(own.mesh(), own.field()),
        Node::mass,
        node -> own.at(node.position()) - other.at(node.position()));
  }

  /** By quadrature, for a reference on another mesh, which has a point for each of the run's. */
  Map<String, Double> byQuadrature(Trial trial, Run run, UnaryOperator<double[]> there) {
    Solution other = reference(trial);
    List<Sample> samples = Sample.allOf(run.mesh(), run.field(), 1);
    return norms(samples, Sample::weight, at -> at.value() - other.at(there.apply(at.position())));
  }

  private static <P> Map<String, Double> norms(
      List<P> points, ToDoubleFunction<P> weight, ToDoubleFunction<P> difference) {
    double sum = 0;
    double squares = 0;
    for (P point : points) {
      double value = difference.applyAsDouble(point);
      sum += weight.applyAsDouble(point) * Math.abs(value);
      squares += weight.applyAsDouble(point) * value * value;
    }
    return Map.of("l1_distance", sum, "l2_distance", Math.sqrt(squares));
  }

  private Solution reference(Trial trial) {
    try (Run run = trial.reference().open()) {
      CompletableFuture<Solution> own = new CompletableFuture<>();
      CompletableFuture<Solution> earlier = references.putIfAbsent(run.resolvedCase(), own);
      if (earlier != null) {
        return earlier.join();
      }
      own.completeAsync(
          () -> {
            run.run();
            return new Solution(run.mesh(), run.field());
          },
          Runnable::run);
      return own.join();
    }
  }
}
