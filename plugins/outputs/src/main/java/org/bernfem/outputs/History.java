package org.bernfem.outputs;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Survey;

/** Writes history.csv. When it is full, every other row goes and the stride doubles. */
final class History implements Observer {
  record Settings(
      @Setting(
              help = "The most rows that history.csv may have; a longer run is thinned out evenly.",
              byDefault = "4000",
              atLeast = 3)
          int rows) {}

  private record Row(long step, String text) {}

  /** The survey is the same on all ranks, so one of them writes. */
  private final boolean isWriter;

  private final Path file;
  private final int capacity;
  private final int variableCount;
  private final int fieldCount;
  private final String header;
  private final List<Row> rows = new ArrayList<>();
  private long stride = 1;

  History(Settings settings, Equation equation, Mesh mesh, OutputFolder folder, Ranks ranks) {
    isWriter = ranks.rank() == 0;
    file = folder.path().resolve("history.csv");
    capacity = settings.rows();
    List<String> fields = new PointFields(equation, mesh.dimension()).names();
    variableCount = equation.variables().size();
    fieldCount = fields.size();
    List<String> columns = new ArrayList<>(List.of("step", "time", "step_size"));
    equation.variables().forEach(name -> columns.add(name + "_integral"));
    fields.forEach(name -> Collections.addAll(columns, name + "_min", name + "_max"));
    header = columns.stream().map(History::quoted).collect(Collectors.joining(",", "", "\n"));
  }

  @Override
  public void step(Snapshot snapshot) throws IOException {
    if (!isWriter || (!rows.isEmpty() && snapshot.steps() % stride != 0)) {
      return;
    }
    rows.add(row(snapshot));
    if (rows.size() == 1 || rows.size() >= capacity) {
      thin();
      rewrite();
    } else {
      Files.writeString(file, last().text(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (isWriter && (rows.isEmpty() || last().step() < snapshot.steps())) {
      rows.add(row(snapshot));
      rewrite();
    }
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeLong(stride);
    state.writeInt(rows.size());
    for (Row row : rows) {
      state.writeLong(row.step());
      state.writeUTF(row.text());
    }
  }

  @Override
  public void restore(DataInput state) throws IOException {
    if (isWriter) {
      stride = state.readLong();
      for (int left = state.readInt(); left > 0; left--) {
        rows.add(new Row(state.readLong(), state.readUTF()));
      }
      thin();
      rewrite();
    }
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
        file, rows.stream().map(Row::text).collect(Collectors.joining("", header, "")));
  }

  private Row row(Snapshot snapshot) {
    Survey survey = snapshot.survey();
    StringBuilder text = new StringBuilder().append(snapshot.steps());
    text.append(',').append(snapshot.time()).append(',').append(snapshot.stepSize());
    for (int variable = 0; variable < variableCount; variable++) {
      text.append(',').append(survey.integral(variable));
    }
    for (int field = 0; field < fieldCount; field++) {
      text.append(',').append(survey.min(field)).append(',').append(survey.max(field));
    }
    return new Row(snapshot.steps(), text.append('\n').toString());
  }

  private static String quoted(String name) {
    return name.matches("[^,\"\r\n]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
