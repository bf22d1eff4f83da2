package org.bernfem.outputs;

import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;

/** The fields on a 2D mesh, or on a plane through a 3D one, as colours. */
final class ColourPlot implements Pictures.Plot {
  static final int LONGEST_SIDE = 1400;
  private static final int PIXELS = 800 * 800;

  /** A strip that would be thinner is stretched, and its title says so. */
  private static final int SHORTEST_SIDE = 28;

  private static final double MARKER_RADIUS = 16;
  private static final int BLANK = 0xFFFFFF;
  private static final int NOT_FINITE = 0xE00000;

  private final Section section;
  private final Figure.Axis across;
  private final Figure.Axis up;
  private final boolean isStretched;
  private final Raster raster;
  private final double[][] values;

  ColourPlot(Mesh mesh, Ranks ranks, Sampler sampler) {
    this(Section.of(mesh, ranks, LONGEST_SIDE), PIXELS, mesh.dimension(), ranks, sampler);
  }

  ColourPlot(Section section, int pixels, int dimension, Ranks ranks, Sampler sampler) {
    this.section = section;
    double aspect = section.across().length() / section.up().length();
    double elongation = Math.max(aspect, 1 / aspect);
    int longSide = (int) Math.min(LONGEST_SIDE, Math.sqrt(pixels * elongation));
    int trueShortSide = (int) Math.round(longSide / elongation);
    isStretched = trueShortSide < SHORTEST_SIDE;
    int shortSide = isStretched ? 4 * SHORTEST_SIDE : trueShortSide;
    across =
        new Figure.Axis(
            Place.SYMBOLS.get(section.acrossAxis()),
            section.across(),
            aspect >= 1 ? longSide : shortSide);
    up =
        new Figure.Axis(
            Place.SYMBOLS.get(section.upAxis()), section.up(), aspect >= 1 ? shortSide : longSide);
    raster = new Raster(section, dimension, across.length(), up.length());
    values = raster.sample(sampler, ranks);
  }

  @Override
  public Samples samples(int field) {
    String remark = section.plane().orElse("") + (isStretched ? " (not to scale)" : "");
    return new Samples(across, Optional.of(up), remark.strip(), values[field]);
  }

  @Override
  public Figure figure(Lettering lettering, int field, String name, String moment) {
    String title =
        name
            + moment
            + section.plane().map(plane -> ", " + plane).orElse("")
            + (isStretched ? " (not to scale)" : "");
    double[] pixels = values[field];
    Range scale = Range.of(pixels).forScale();
    Figure figure = new Figure(lettering, title, across, up, Optional.of(scale));
    figure.paint(
        pixel -> {
          if (Double.isFinite(pixels[pixel])) {
            return ColourMap.at(scale.fraction(pixels[pixel]));
          }
          return raster.isCovered(pixel) ? NOT_FINITE : BLANK;
        });
    return figure;
  }

  @Override
  public Ellipse2D marker(List<Double> position) {
    double x = across.range().fraction(position.get(section.acrossAxis())) * across.length();
    double y = (1 - up.range().fraction(position.get(section.upAxis()))) * up.length();
    return new Ellipse2D.Double(
        x - MARKER_RADIUS, y - MARKER_RADIUS, 2 * MARKER_RADIUS, 2 * MARKER_RADIUS);
  }
}
