package org.bernfem.outputs.internal.tables;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeStream;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.outputs.internal.drawing.Chart;
import org.bernfem.outputs.internal.drawing.PictureFiles;

/**
 * Writes boundaries.csv: the fluxes through each named boundary over time, with the drag and the
 * lift.
 */
public final class BoundaryHistory implements Observer {
  record Settings(
      @Setting(
              help =
                  "The most rows that boundaries.csv may have; a longer run is thinned out evenly.",
              byDefault = "1000",
              atLeast = 3)
          int rows) {}

  private final Ranks ranks;
  private final OutputFolder folder;
  private final List<String> names;
  private final int fluxCount;
  private final List<String> forces;

  /** Only the first rank fills it. */
  private final ThinnedTable table;

  BoundaryHistory(
      Settings settings,
      Equation equation,
      Mesh mesh,
      OutputFolder folder,
      Ranks ranks,
      Boundaries boundaries) {
    this.ranks = ranks;
    this.folder = folder;
    names =
        equation instanceof ConservationLaw
            ? mesh.boundaryPatches().stream()
                .flatMap(patch -> patch.groups().stream())
                .map(Mesh.Group::name)
                .distinct()
                .sorted()
                .toList()
            : List.of();
    fluxCount = equation.variables().size();
    boolean hasStream =
        boundaries.all().stream()
            .anyMatch(own -> own instanceof HasFreeStream stream && stream.referenceForce() > 0);
    forces =
        List.of("drag", "lift", "drag_coefficient", "lift_coefficient")
            .subList(
                0, equation.ability(HasVectorVariables.class).isEmpty() ? 0 : hasStream ? 4 : 2);
    List<String> columns = new ArrayList<>(List.of("time"));
    for (String name : names) {
      Stream.concat(equation.variables().stream().map("flux_"::concat), forces.stream())
          .forEach(column -> columns.add(name + "_" + column));
    }
    table = new ThinnedTable(() -> folder.result("boundaries.csv"), columns, settings.rows());
  }

  @Override
  public void step(Snapshot snapshot) throws IOException {
    if (names.isEmpty()) {
      return;
    }
    double[] isDue = {ranks.rank() == 0 && table.isDue(snapshot.steps()) ? 1 : 0};
    ranks.max(isDue);
    List<BoundaryTotals> totals = isDue[0] > 0 ? snapshot.boundaries() : List.of();
    if (ranks.rank() == 0 && !totals.isEmpty()) {
      table.add(snapshot.steps(), row(snapshot.time(), totals));
    }
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    List<BoundaryTotals> totals = names.isEmpty() ? List.of() : snapshot.boundaries();
    if (ranks.rank() > 0 || totals.isEmpty()) {
      return;
    }
    if (table.lacks(snapshot.steps())) {
      table.addLast(snapshot.steps(), row(snapshot.time(), totals));
    }
    double[][] columns = table.columns();
    for (int k = 0; k < totals.size() && forces.size() == 4 && !snapshot.isSteady(); k++) {
      if (totals.get(k).force().isPresent()) {
        int end = 1 + (k + 1) * (fluxCount + forces.size());
        new Chart("forces on " + names.get(k), "t", "coefficient")
            .add("drag", columns[0], columns[end - 2])
            .add("lift", columns[0], columns[end - 1])
            .save(PictureFiles.named(folder, "forces-" + names.get(k)));
      }
    }
  }

  /** A boundary that the flow crosses has no force. */
  private DoubleStream row(double time, List<BoundaryTotals> totals) {
    DoubleStream.Builder row = DoubleStream.builder().add(time);
    for (BoundaryTotals own : totals) {
      own.fluxes().forEach(row::add);
      double drag = own.force().map(BoundaryTotals.Force::drag).orElse(Double.NaN);
      double lift = own.force().map(BoundaryTotals.Force::lift).orElse(Double.NaN);
      double reference = own.force().map(force -> force.reference().orElse(1)).orElse(1.0);
      DoubleStream.of(drag, lift, drag / reference, lift / reference)
          .limit(forces.size())
          .forEach(row::add);
    }
    return row.build();
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeBoolean(!table.lacks(0));
    table.save(state);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    if (state.readBoolean() && ranks.rank() == 0) {
      table.restore(state);
    }
  }
}
