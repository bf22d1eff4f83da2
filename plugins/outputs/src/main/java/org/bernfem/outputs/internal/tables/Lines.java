package org.bernfem.outputs.internal.tables;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import org.bernfem.outputs.internal.drawing.PictureFiles;
import org.bernfem.outputs.internal.files.AtomicFiles;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.outputs.internal.sampling.Sampler;
import org.bernfem.toolkit.internal.linear.Dense;

/** Writes the final fields along straight lines: line-1.csv and so on, and a plot of each field. */
public final class Lines implements Observer {
  record Settings(
      @Setting(
              help =
                  "The lines, each as its two ends: [[x0, y0], [x1, y1]]. They are numbered from 1.",
              byDefault = "[]")
          List<List<List<Double>>> cuts,
      @Setting(
              help = "The points on each line. Those outside the mesh are left out.",
              byDefault = "401",
              atLeast = 2,
              atMost = 1e6)
          int points) {}

  private final Mesh mesh;
  private final Ranks ranks;
  private final OutputFolder folder;
  private final FurtherFields further;
  private final PointFields fields;

  /** For each line, this rank's points. */
  private final Supplier<List<List<Point>>> lines;

  private record Point(double distance, List<Double> position, Mesh.Location location) {}

  Lines(
      Settings settings,
      Equation equation,
      Mesh mesh,
      OutputFolder folder,
      Ranks ranks,
      FurtherFields further) {
    this.mesh = mesh;
    this.ranks = ranks;
    this.folder = folder;
    this.further = further;
    fields = new PointFields(equation, mesh.dimension(), further.shown());
    lines =
        AdaptiveMesh.following(
            mesh,
            () -> settings.cuts().stream().map(cut -> locate(cut, settings.points())).toList());
    // A cut that misses the mesh is refused now.
    List<List<Point>> unused = lines.get();
  }

  private List<Point> locate(List<List<Double>> cut, int count) {
    if (cut.size() != 2
        || cut.stream().anyMatch(end -> end.size() != mesh.dimension())
        || cut.get(0).equals(cut.get(1))) {
      throw new InputException(
          "the cut " + cut + " needs two different ends of " + mesh.dimension() + " coordinates");
    }
    double[] start = Doubles.toArray(cut.get(0));
    double[] span = Dense.plus(Doubles.toArray(cut.get(1)), -1, start);
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double share = k / (count - 1.0);
      double[] position = Dense.plus(start, share, span);
      mesh.locate(position)
          .ifPresent(
              found ->
                  points.add(new Point(share * Dense.norm(span), Doubles.asList(position), found)));
    }
    double[] found = {points.size()};
    ranks.max(found);
    if (found[0] == 0) {
      throw new InputException("the cut " + cut + " lies outside the mesh");
    }
    return points;
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    Sampler sampler =
        new Sampler(
            mesh,
            fields,
            further.appending(snapshot.time()).apply(snapshot.field()),
            snapshot.time());
    List<String> columns =
        Stream.of(List.of("distance", "x", "y", "z"), fields.names())
            .flatMap(List::stream)
            .toList();
    for (int line = 1; line <= lines.get().size(); line++) {
      List<double[]> own =
          lines.get().get(line - 1).stream()
              .map(
                  point -> {
                    double[] position = Doubles.toArray(point.position());
                    return Doubles.concat(
                        new double[] {point.distance()},
                        Arrays.copyOf(position, 3),
                        sampler.at(
                            point.location().cell(), point.location().reference(), position));
                  })
              .toList();
      Map<Double, double[]> rows = new TreeMap<>();
      Rows.gathered(own, columns.size(), ranks).forEach(row -> rows.putIfAbsent(row[0], row));
      if (ranks.rank() == 0) {
        write("line-" + line, columns, List.copyOf(rows.values()));
      }
    }
  }

  private void write(String stem, List<String> columns, List<double[]> rows) throws IOException {
    AtomicFiles.replace(folder.result(stem + ".csv"), Csv.table(columns, rows));
    double[][] byColumn = Dense.transposed(rows.toArray(double[][]::new));
    for (int k = columns.size() - fields.names().size(); k < columns.size(); k++) {
      String name = columns.get(k);
      new Chart(name + " along " + stem.replace('-', ' '), "distance", name)
          .add(name, byColumn[0], byColumn[k])
          .save(PictureFiles.named(folder, stem + "-" + name));
    }
  }
}
