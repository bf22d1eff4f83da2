package org.bernfem.outputs.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.meshes.internal.grid.GridCell;
import org.bernfem.outputs.Scene;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 48, 49, 50, 1_000_003})
  void keepsTheFirstAndTheLastStepAndThinsTheRestEvenly(int steps) throws IOException {
    History history =
        new History(
            new History.Settings(50),
            new Burgers(),
            Scene.grid(GridCell.INTERVAL, 1, 1, "x"),
            () -> folder,
            Ranks.ALONE);
    for (int step = 0; step <= steps; step++) {
      history.step(new Step(step));
    }
    history.finish(new Step(steps));

    List<String> lines = Files.readAllLines(folder.resolve("history.csv"));
    assertThat(lines)
        .startsWith("step,time,step_size,u_integral,u_min,u_max", "0,0.0,0.5,3.0,-1.0,0.0");
    long[] written =
        lines.stream().skip(1).mapToLong(line -> Long.parseLong(line.split(",", -1)[0])).toArray();
    assertThat(written)
        .hasSizeBetween(Math.min(steps + 1, 25), 50)
        .endsWith(steps)
        .doesNotHaveDuplicates();
    for (int row = 1; row < written.length - 1; row++) {
      assertThat(written[row]).isEqualTo(row * written[1]);
    }
  }

  private record Step(long steps) implements Snapshot, Survey {
    @Override
    public double time() {
      return steps * stepSize();
    }

    @Override
    public double stepSize() {
      return 0.5;
    }

    @Override
    public Field field() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Survey survey() {
      return this;
    }

    @Override
    public double stepBound() {
      return 1;
    }

    @Override
    public double spectralRadius() {
      return 1;
    }

    @Override
    public double min(int field) {
      return -1;
    }

    @Override
    public double max(int field) {
      return time();
    }

    @Override
    public double integral(int variable) {
      return 3;
    }

    @Override
    public Optional<Fault> fault() {
      return Optional.empty();
    }
  }
}
