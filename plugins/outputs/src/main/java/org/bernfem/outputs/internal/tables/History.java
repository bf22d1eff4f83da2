package org.bernfem.outputs.internal.tables;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Survey;
import org.bernfem.outputs.internal.sampling.PointFields;

/** Writes history.csv. */
public final class History implements Observer {
  record Settings(
      @Setting(
              help = "The most rows that history.csv may have; a longer run is thinned out evenly.",
              byDefault = "4000",
              atLeast = 3)
          int rows) {}

  /** The survey is the same on all ranks, so one of them writes. */
  private final boolean isWriter;

  private final int variableCount;
  private final int fieldCount;
  private final ThinnedTable table;

  History(Settings settings, Equation equation, Mesh mesh, OutputFolder folder, Ranks ranks) {
    isWriter = ranks.rank() == 0;
    List<String> fields = new PointFields(equation, mesh.dimension()).names();
    variableCount = equation.variables().size();
    fieldCount = fields.size();
    List<String> columns = new ArrayList<>(List.of("time", "step_size"));
    equation.variables().forEach(name -> columns.add(name + "_integral"));
    fields.forEach(name -> Collections.addAll(columns, name + "_min", name + "_max"));
    table = new ThinnedTable(() -> folder.result("history.csv"), columns, settings.rows());
  }

  @Override
  public void step(Snapshot snapshot) throws IOException {
    if (isWriter && table.isDue(snapshot.steps())) {
      table.add(snapshot.steps(), row(snapshot));
    }
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (isWriter && table.lacks(snapshot.steps())) {
      table.addLast(snapshot.steps(), row(snapshot));
    }
  }

  @Override
  public void save(DataOutput state) throws IOException {
    table.save(state);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    if (isWriter) {
      table.restore(state);
    }
  }

  private DoubleStream row(Snapshot snapshot) {
    Survey survey = snapshot.survey();
    DoubleStream.Builder numbers =
        DoubleStream.builder().add(snapshot.time()).add(snapshot.stepSize());
    for (int variable = 0; variable < variableCount; variable++) {
      numbers.add(survey.integral(variable));
    }
    for (int field = 0; field < fieldCount; field++) {
      numbers.add(survey.min(field)).add(survey.max(field));
    }
    return numbers.build();
  }
}
