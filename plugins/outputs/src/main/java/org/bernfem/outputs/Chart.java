package org.bernfem.outputs;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Curves over one pair of axes. Several get a legend above them. */
final class Chart {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 680;

  /** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
  private static final List<Integer> COLOURS =
      List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000);

  private static final int LEGEND_LINE = 36;

  private final String title;
  private final String acrossName;
  private final String upName;
  private final List<String> names = new ArrayList<>();
  private final List<double[][]> curves = new ArrayList<>();

  Chart(String title, String acrossName, String upName) {
    this.title = title;
    this.acrossName = acrossName;
    this.upName = upName;
  }

  /** Adds a curve. Values that are not finite are drawn at the bottom. */
  Chart add(String name, double[] across, double[] up) {
    names.add(name);
    curves.add(new double[][] {across, up});
    return this;
  }

  Figure figure(Lettering lettering) {
    boolean hasLegend = curves.size() > 1 && curves.size() <= COLOURS.size();
    Range across = range(0);
    Range values = range(1).widened(0.05);
    Range up = hasLegend ? Range.of(values.low(), values.at(1.08)) : values;
    Figure figure =
        new Figure(
            lettering,
            title,
            new Figure.Axis(acrossName, across, WIDTH),
            new Figure.Axis(upName, up, HEIGHT),
            Optional.empty());
    double legendEnd = LEGEND_LINE;
    for (int index = 0; index < curves.size(); index++) {
      int colour = COLOURS.get(index % COLOURS.size());
      figure.draw(path(curves.get(index), across, up), colour);
      if (hasLegend) {
        figure.draw(
            new Line2D.Double(legendEnd, LEGEND_LINE, legendEnd + LEGEND_LINE, LEGEND_LINE),
            colour);
        figure.write(names.get(index), legendEnd + 1.3 * LEGEND_LINE, LEGEND_LINE);
        legendEnd += 2.3 * LEGEND_LINE + lettering.width(names.get(index));
      }
    }
    return figure;
  }

  private Range range(int axis) {
    return Range.of(curves.stream().flatMapToDouble(curve -> Arrays.stream(curve[axis])).toArray())
        .forScale();
  }

  private static Path2D path(double[][] curve, Range across, Range up) {
    Path2D path = new Path2D.Double();
    for (int k = 0; k < curve[0].length; k++) {
      double right = across.fraction(curve[0][k]) * WIDTH;
      double down = Double.isFinite(curve[1][k]) ? (1 - up.fraction(curve[1][k])) * HEIGHT : HEIGHT;
      if (k == 0) {
        path.moveTo(right, down);
      }
      path.lineTo(right, down);
    }
    return path;
  }
}
