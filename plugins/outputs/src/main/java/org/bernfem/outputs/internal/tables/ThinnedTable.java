package org.bernfem.outputs.internal.tables;

import com.google.common.base.CharMatcher;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.outputs.internal.files.AtomicFiles;
import org.bernfem.outputs.internal.files.SavedText;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A CSV file with a row for each step. When it is full, every other row goes and the stride
 * doubles.
 */
final class ThinnedTable {
  private record Row(long step, String text) {}

  private final Supplier<Path> file;
  private final int capacity;
  private final String header;
  private final List<Row> rows = new ArrayList<>();
  private long stride = 1;

  /** Takes the columns after the first, which is the step. */
  ThinnedTable(Supplier<Path> file, List<String> columns, int capacity) {
    this.file = file;
    this.capacity = capacity;
    header = Csv.header(Stream.concat(Stream.of("step"), columns.stream()).toList());
  }

  /** The number of its columns. */
  int width() {
    return CharMatcher.is(',').countIn(header) + 1;
  }

  boolean isDue(long step) {
    return rows.isEmpty() || step % stride == 0;
  }

  /** Whether the table ends before a step. */
  boolean lacks(long step) {
    return rows.isEmpty() || last().step() < step;
  }

  void add(long step, DoubleStream numbers) throws IOException {
    rows.add(row(step, numbers));
    if (rows.size() == 1 || rows.size() >= capacity) {
      thin();
      rewrite();
    } else {
      Files.writeString(
          file.get(), last().text(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }

  void addLast(long step, DoubleStream numbers) throws IOException {
    rows.add(row(step, numbers));
    rewrite();
  }

  /** The numbers after the step, by {@code [column][row]}. */
  double[][] columns() {
    Function<Row, double[]> numbers =
        row ->
            Stream.of(row.text().strip().split(",", -1))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    return Dense.transposed(rows.stream().map(numbers).toArray(double[][]::new));
  }

  void save(DataOutput state) throws IOException {
    state.writeLong(stride);
    state.writeInt(rows.size());
    for (Row row : rows) {
      state.writeLong(row.step());
      SavedText.write(row.text(), state);
    }
  }

  void restore(DataInput state) throws IOException {
    stride = state.readLong();
    for (int left = state.readInt(); left > 0; left--) {
      rows.add(new Row(state.readLong(), SavedText.read(state)));
    }
    thin();
    rewrite();
  }

  /** One row stays free for the last step. */
  private void thin() {
    while (rows.size() >= capacity) {
      stride *= 2;
      rows.subList(1, rows.size()).removeIf(row -> row.step() % stride != 0);
    }
  }

  private Row last() {
    return rows.get(rows.size() - 1);
  }

  private void rewrite() throws IOException {
    AtomicFiles.replace(
        file.get(), rows.stream().map(Row::text).collect(Collectors.joining("", header, "")));
  }

  private static Row row(long step, DoubleStream numbers) {
    return new Row(
        step,
        numbers.mapToObj(Double::toString).collect(Collectors.joining(",", step + ",", "\n")));
  }
}
