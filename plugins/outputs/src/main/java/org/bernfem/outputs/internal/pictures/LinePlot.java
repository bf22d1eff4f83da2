package org.bernfem.outputs.internal.pictures;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.ColourMap;
import org.bernfem.outputs.internal.drawing.Figure;
import org.bernfem.outputs.internal.drawing.Lettering;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.sampling.Sampler;

/**
 * The fields on a 1D mesh as curves. Each narrow column keeps the range of its samples, so neither
 * a spike within a pixel is lost nor does memory grow with the mesh.
 */
final class LinePlot implements Plot {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 680;
  private static final int COLUMNS = 2 * WIDTH;

  private final Range across;
  private final List<List<Range>> columnsByField;

  LinePlot(Mesh mesh, Ranks ranks, Sampler sampler, Range across) {
    this.across = across;
    columnsByField =
        Stream.generate(() -> Range.empty(COLUMNS)).limit(sampler.fieldCount()).toList();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Range extent = new Range();
      CellLattice.coarse(mesh, cell).addTo(List.of(extent));
      if (extent.high() <= across.low() || extent.low() >= across.high()) {
        continue;
      }
      int samples =
          2 * sampler.degree(cell)
              + (int) Math.ceil(4 * COLUMNS * Math.min(WIDTH, extent.length() / across.length()));
      for (CellLattice.Point point :
          new CellLattice(Shape.INTERVAL, mesh.map(cell), samples).points()) {
        if (Math.abs(across.fraction(point.position()[0]) - 0.5) > 0.5 + 1.0 / COLUMNS) {
          continue;
        }
        int column =
            Math.max(
                0, Math.min(COLUMNS - 1, (int) (across.fraction(point.position()[0]) * COLUMNS)));
        double[] values = sampler.at(cell, point.reference(), point.position());
        for (int field = 0; field < values.length; field++) {
          columnsByField.get(field).get(column).include(values[field]);
        }
      }
    }
    columnsByField.forEach(columns -> Range.unite(columns, ranks));
  }

  @Override
  public Samples samples(int field) {
    double[] ends =
        columnsByField.get(field).stream()
            .flatMapToDouble(column -> DoubleStream.of(column.low(), column.high()))
            .toArray();
    return new Samples(new Figure.Axis("x", across, COLUMNS), Optional.empty(), "", ends);
  }

  @Override
  public Figure figure(Lettering lettering, int field, String name, String moment) {
    List<Range> columns = columnsByField.get(field);
    Range scale = Range.of(samples(field).values()).forScale().widened(0.05);
    Figure.Axis x = new Figure.Axis("x", across, WIDTH);
    Figure.Axis y = new Figure.Axis(name, scale, HEIGHT);
    Figure figure = new Figure(lettering, name + moment, x, y, Optional.empty());
    figure.draw(curve(columns, scale), ColourMap.at(0.25));
    return figure;
  }

  @Override
  public Line2D marker(List<Double> position) {
    double x = across.fraction(position.get(0)) * WIDTH;
    return new Line2D.Double(x, 0, x, HEIGHT);
  }

  /** Runs through each column from the end nearer to the one before, and breaks at empty ones. */
  private static Path2D curve(List<Range> columns, Range scale) {
    Path2D curve = new Path2D.Double();
    double latest = Double.NaN;
    for (int index = 0; index < COLUMNS; index++) {
      Range column = columns.get(index);
      if (column.isEmpty()) {
        latest = Double.NaN;
        continue;
      }
      double start = (double) index / COLUMNS * WIDTH;
      double top = (1 - scale.fraction(column.high())) * HEIGHT;
      double bottom = (1 - scale.fraction(column.low())) * HEIGHT;
      boolean isFalling = latest < (top + bottom) / 2;
      if (Double.isNaN(latest)) {
        curve.moveTo(start, bottom);
      }
      curve.lineTo(start, isFalling ? top : bottom);
      latest = isFalling ? bottom : top;
      curve.lineTo(start + (double) WIDTH / COLUMNS, latest);
    }
    return curve;
  }
}
