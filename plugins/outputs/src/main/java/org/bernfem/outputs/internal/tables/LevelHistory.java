package org.bernfem.outputs.internal.tables;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;

/** Writes levels.csv if the mesh adapts: its cells of each level over time. */
public final class LevelHistory implements Observer {
  private static final int ROWS = 1000;

  private final boolean isWriter;
  private final Optional<Supplier<double[]>> counts;
  private final ThinnedTable table;

  LevelHistory(Mesh mesh, OutputFolder folder, Ranks ranks) {
    isWriter = ranks.rank() == 0;
    Optional<AdaptiveMesh> adaptive =
        mesh instanceof AdaptiveMesh own ? Optional.of(own) : Optional.empty();
    counts = adaptive.map(own -> AdaptiveMesh.following(own, () -> count(own, ranks)));
    table =
        new ThinnedTable(
            () -> folder.result("levels.csv"),
            Stream.concat(
                    Stream.of("time"),
                    IntStream.rangeClosed(0, adaptive.map(AdaptiveMesh::levels).orElse(0))
                        .mapToObj(level -> "level_" + level))
                .toList(),
            ROWS);
  }

  /** Cells beyond the last level, after a resume with fewer, count toward that. */
  private static double[] count(AdaptiveMesh mesh, Ranks ranks) {
    double[] counts = new double[mesh.levels() + 1];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      counts[Math.min(mesh.level(cell), mesh.levels())]++;
    }
    ranks.sum(counts);
    return counts;
  }

  @Override
  public void step(Snapshot snapshot) throws IOException {
    if (counts.isPresent()) {
      double[] now = counts.get().get();
      if (isWriter && table.isDue(snapshot.steps())) {
        table.add(
            snapshot.steps(),
            DoubleStream.concat(DoubleStream.of(snapshot.time()), Arrays.stream(now)));
      }
    }
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeInt(counts.isPresent() ? table.width() : 0);
    table.save(state);
  }

  /** With another number of levels, the table starts anew. */
  @Override
  public void restore(DataInput state) throws IOException {
    if (state.readInt() == table.width() && counts.isPresent() && isWriter) {
      table.restore(state);
    }
  }
}
