package org.bernfem.reproduce.measure;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;

/**
 * Adds {@code l1_distance} and {@code l2_distance}: how far the first variable is from that of the
 * {@link Trial#reference}, at the domain points and weighted by their lumped masses.
 */
final class ReferenceRuns implements Measurement {
  private record Solution(Mesh mesh, Field field) {
    double at(double[] position) {
      Mesh.Location location = mesh.locate(position).orElseThrow();
      return field.valuesAt(location.cell(), location.reference())[0];
    }
  }

  /** By their cases, since many runs are compared with the same. */
  private final Map<String, CompletableFuture<Solution>> references = new ConcurrentHashMap<>();

  @Override
  public Map<String, Double> measure(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Map<String, Double> quantities = RunResults.quantities(run.run());
      Solution own = new Solution(run.mesh(), run.field());
      Solution reference = reference(trial);
      double sum = 0;
      double squares = 0;
      for (Node node : Node.allOf(own.mesh(), own.field())) {
        double difference = own.at(node.position()) - reference.at(node.position());
        sum += node.mass() * Math.abs(difference);
        squares += node.mass() * difference * difference;
      }
      quantities.put("l1_distance", sum);
      quantities.put("l2_distance", Math.sqrt(squares));
      return quantities;
    }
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
