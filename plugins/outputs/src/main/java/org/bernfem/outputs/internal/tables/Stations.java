package org.bernfem.outputs.internal.tables;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.outputs.internal.drawing.Chart;
import org.bernfem.outputs.internal.drawing.Lettering;
import org.bernfem.outputs.internal.drawing.PictureFiles;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.outputs.internal.sampling.Sampler;

/** Writes the fields at some points over time: stations.csv, and a plot of each field. */
public final class Stations implements Observer {
  record Settings(
      @Setting(help = "The stations, each as [x, y]. They are numbered from 1.", byDefault = "[]")
          List<List<Double>> points,
      @Setting(
              help =
                  "The most rows that stations.csv may have; a longer run is thinned out evenly.",
              byDefault = "10000",
              atLeast = 3)
          int rows) {}

  private final Mesh mesh;
  private final Ranks ranks;
  private final OutputFolder folder;
  private final PointFields fields;
  private final FurtherFields further;
  private final List<List<Double>> points;

  /** Each station's place, on the first rank that holds it. */
  private final Supplier<List<Optional<Mesh.Location>>> locations;

  /** Only the first rank fills it. */
  private final ThinnedTable table;

  Stations(
      Settings settings,
      Equation equation,
      Mesh mesh,
      OutputFolder folder,
      Ranks ranks,
      FurtherFields further) {
    this.further = further;
    this.mesh = mesh;
    this.ranks = ranks;
    this.folder = folder;
    fields = new PointFields(equation, mesh.dimension(), further.shown());
    points = settings.points();
    locations =
        AdaptiveMesh.following(mesh, () -> settings.points().stream().map(this::locate).toList());
    // A station outside the mesh is refused now.
    List<Optional<Mesh.Location>> unused = locations.get();
    List<String> columns = new ArrayList<>(List.of("time"));
    for (String name : fields.names()) {
      IntStream.rangeClosed(1, points.size()).forEach(station -> columns.add(name + "_" + station));
    }
    table = new ThinnedTable(() -> folder.result("stations.csv"), columns, settings.rows());
  }

  private Optional<Mesh.Location> locate(List<Double> point) {
    if (point.size() != mesh.dimension()) {
      throw new InputException(
          "the station " + point + " needs " + mesh.dimension() + " coordinates");
    }
    Optional<Mesh.Location> location =
        mesh.locate(point.stream().mapToDouble(Double::doubleValue).toArray());
    double ownClaim = location.isPresent() ? ranks.count() - ranks.rank() : 0;
    double[] bestClaim = {ownClaim};
    ranks.max(bestClaim);
    if (bestClaim[0] == 0) {
      throw new InputException("the station " + point + " lies outside the mesh");
    }
    return ownClaim == bestClaim[0] ? location : Optional.empty();
  }

  @Override
  public void step(Snapshot snapshot) throws IOException {
    if (points.isEmpty()) {
      return;
    }
    double[] isDue = {isWriter() && table.isDue(snapshot.steps()) ? 1 : 0};
    ranks.max(isDue);
    if (isDue[0] > 0) {
      double[] row = row(snapshot);
      if (isWriter()) {
        table.add(snapshot.steps(), Arrays.stream(row));
      }
    }
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (points.isEmpty()) {
      return;
    }
    double[] row = row(snapshot);
    if (isWriter()) {
      if (table.lacks(snapshot.steps())) {
        table.addLast(snapshot.steps(), Arrays.stream(row));
      }
      PictureFiles.drawIfPossible(this::draw);
    }
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeInt(points.hashCode());
    table.save(state);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    if (state.readInt() != points.hashCode()) {
      throw new InputException(
          "the stations differ from those of the checkpoint; to change them, start a new run");
    }
    if (isWriter() && !points.isEmpty()) {
      table.restore(state);
    }
  }

  private boolean isWriter() {
    return ranks.rank() == 0;
  }

  /** The time, then each field at each station. It is collective. */
  private double[] row(Snapshot snapshot) {
    Sampler sampler =
        new Sampler(
            mesh,
            fields,
            further.appending(snapshot.time()).apply(snapshot.field()),
            snapshot.time());
    double[] row = new double[1 + points.size() * sampler.fieldCount()];
    for (int station = 0; station < points.size(); station++) {
      Optional<Mesh.Location> own = locations.get().get(station);
      if (own.isPresent()) {
        double[] reference = own.get().reference();
        double[] values =
            sampler.at(own.get().cell(), reference, mesh.map(own.get().cell()).position(reference));
        for (int field = 0; field < values.length; field++) {
          row[1 + field * points.size() + station] = values[field];
        }
      }
    }
    ranks.sum(row);
    row[0] = snapshot.time();
    return row;
  }

  private void draw() throws IOException {
    double[][] columns = table.columns();
    Lettering lettering = Lettering.load();
    for (int field = 0; field < fields.names().size(); field++) {
      String name = fields.names().get(field);
      Chart chart = new Chart(name + " at the stations", "t", name);
      for (int station = 0; station < points.size(); station++) {
        chart.add(
            "station " + (station + 1), columns[0], columns[1 + field * points.size() + station]);
      }
      chart.figure(lettering).save(PictureFiles.named(folder, "stations-" + name));
    }
  }
}
