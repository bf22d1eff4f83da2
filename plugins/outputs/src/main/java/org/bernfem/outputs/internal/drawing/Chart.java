package org.bernfem.outputs.internal.drawing;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Curves over one pair of axes. Several get a legend above them. */
public final class Chart {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 680;

  /** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
  private static final List<Integer> COLOURS =
      List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000);

  private static final int LEGEND_LINE = 36;
  private static final double MARK = 10;

  private final String title;
  private final String acrossName;
  private final String upName;
  private final List<String> names = new ArrayList<>();
  private final List<double[][]> curves = new ArrayList<>();
  private boolean isLogarithmic;

  public Chart(String title, String acrossName, String upName) {
    this.title = title;
    this.acrossName = acrossName;
    this.upName = upName;
  }

  /** Makes both axes logarithmic, and marks each point. */
  public Chart logarithmic() {
    isLogarithmic = true;
    return this;
  }

  /** Adds a curve. It breaks at values that are not finite. */
  public Chart add(String name, double[] across, double[] up) {
    names.add(name);
    curves.add(new double[][] {across, up});
    return this;
  }

  /** Writes a PNG, or warns that the runtime cannot draw. */
  public void save(Path file) throws IOException {
    PictureFiles.drawIfPossible(() -> figure(Lettering.load()).save(file));
  }

  public Figure figure(Lettering lettering) {
    List<double[]> legend = legend(lettering);
    double legendHeight =
        legend.isEmpty() ? 0 : legend.get(legend.size() - 1)[1] + LEGEND_LINE / 2.0;
    Range across = range(0).widened(isLogarithmic ? 0.05 : 0);
    Range values = range(1).widened(0.05);
    Range up = Range.of(values.low(), values.at(HEIGHT / (HEIGHT - legendHeight)));
    Figure.Axis x = new Figure.Axis(acrossName, across, WIDTH, isLogarithmic);
    Figure.Axis y = new Figure.Axis(upName, up, HEIGHT, isLogarithmic);
    Figure figure = new Figure(lettering, title, x, y, Optional.empty());
    for (int index = 0; index < curves.size(); index++) {
      int colour = COLOURS.get(index % COLOURS.size());
      figure.draw(path(curves.get(index), across, up), colour);
      if (!legend.isEmpty()) {
        double[] at = legend.get(index);
        figure.draw(new Line2D.Double(at[0], at[1], at[0] + LEGEND_LINE, at[1]), colour);
        figure.write(names.get(index), at[0] + 1.3 * LEGEND_LINE, at[1]);
      }
    }
    return figure;
  }

  /** Where each entry starts. There is none for one curve, or for more than there are colours. */
  private List<double[]> legend(Lettering lettering) {
    List<double[]> starts = new ArrayList<>();
    double x = LEGEND_LINE;
    double y = LEGEND_LINE;
    for (String name :
        curves.size() > 1 && curves.size() <= COLOURS.size() ? names : List.<String>of()) {
      double width = 2.3 * LEGEND_LINE + lettering.width(name);
      if (x > LEGEND_LINE && x + width > WIDTH) {
        x = LEGEND_LINE;
        y += LEGEND_LINE;
      }
      starts.add(new double[] {x, y});
      x += width;
    }
    return starts;
  }

  private double scaled(double value) {
    return isLogarithmic ? Math.log10(value) : value;
  }

  private Range range(int axis) {
    DoubleStream values = curves.stream().flatMapToDouble(curve -> Arrays.stream(curve[axis]));
    return Range.of(values.map(this::scaled).toArray()).forScale();
  }

  private Path2D path(double[][] curve, Range across, Range up) {
    Path2D path = new Path2D.Double();
    Path2D marks = new Path2D.Double();
    boolean isDrawing = false;
    for (int k = 0; k < curve[0].length; k++) {
      double right = across.fraction(scaled(curve[0][k])) * WIDTH;
      double down = (1 - up.fraction(scaled(curve[1][k]))) * HEIGHT;
      boolean wasDrawing = isDrawing;
      isDrawing = Double.isFinite(right + down);
      if (isDrawing) {
        if (!wasDrawing) {
          path.moveTo(right, down);
        }
        path.lineTo(right, down);
        if (isLogarithmic) {
          marks.append(new Ellipse2D.Double(right - MARK / 2, down - MARK / 2, MARK, MARK), false);
        }
      }
    }
    path.append(marks, false);
    return path;
  }
}
