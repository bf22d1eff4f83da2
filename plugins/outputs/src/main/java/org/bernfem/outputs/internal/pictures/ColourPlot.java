package org.bernfem.outputs.internal.pictures;

import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Place;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.ColourMap;
import org.bernfem.outputs.internal.drawing.Figure;
import org.bernfem.outputs.internal.drawing.Lettering;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.sampling.Sampler;
import org.bernfem.toolkit.internal.linear.Dense;

/** The fields on a 2D mesh, or on a plane through a 3D one, as colours. */
final class ColourPlot implements Plot {
  static final int LONGEST_SIDE = 1400;

  /** A strip that would be thinner is stretched, and its title says so. */
  private static final int SHORTEST_SIDE = 28;

  private static final double MARKER_RADIUS = 16;
  private static final int BLANK = 0xFFFFFF;
  private static final int GROUND = 0xD8CFC0;
  private static final int EDGE = 0x303030;

  private static final int NOT_FINITE = 0xE00000;

  private final Slice slice;
  private final Figure.Axis across;
  private final Figure.Axis up;
  private final boolean isStretched;
  private final boolean hasGaps;
  private final Raster raster;
  private final double[][] values;

  ColourPlot(Raster raster, Ranks ranks, Sampler sampler) {
    this.raster = raster;
    slice = raster.slice();
    across = new Figure.Axis(Place.SYMBOLS.get(slice.acrossAxis()), slice.across(), raster.width());
    up = new Figure.Axis(Place.SYMBOLS.get(slice.upAxis()), slice.up(), raster.height());
    isStretched = trueShortSide(slice, Math.max(raster.width(), raster.height())) < SHORTEST_SIDE;
    values = raster.sample(sampler, ranks);
    hasGaps = sampler.hasGaps();
  }

  /** A raster of about so many pixels, in the slice's proportions. */
  static Raster raster(Slice slice, int pixels) {
    int longSide = (int) Math.min(LONGEST_SIDE, Math.sqrt(pixels * elongation(slice)));
    int trueShortSide = trueShortSide(slice, longSide);
    int shortSide = trueShortSide < SHORTEST_SIDE ? 4 * SHORTEST_SIDE : trueShortSide;
    return slice.across().length() >= slice.up().length()
        ? new Raster(slice, longSide, shortSide)
        : new Raster(slice, shortSide, longSide);
  }

  private static int trueShortSide(Slice slice, int longSide) {
    return (int) Math.round(longSide / elongation(slice));
  }

  private static double elongation(Slice slice) {
    double aspect = slice.across().length() / slice.up().length();
    return Math.max(aspect, 1 / aspect);
  }

  @Override
  public Samples samples(int field) {
    String remark = slice.plane().orElse("") + (isStretched ? " (not to scale)" : "");
    return new Samples(across, Optional.of(up), remark.strip(), values[field]);
  }

  @Override
  public Optional<Samples> edges() {
    return Optional.of(
        new Samples(
            across,
            Optional.of(up),
            "",
            Dense.vector(across.length() * up.length(), k -> raster.isOnEdge(k) ? 1 : Double.NaN)));
  }

  @Override
  public Figure figure(Lettering lettering, int field, String name, String moment) {
    return figure(lettering, field, name + moment, /* showsMesh= */ false);
  }

  Figure figure(Lettering lettering, int field, String title, boolean showsMesh) {
    double[] pixels = values[field];
    Range scale = Range.of(pixels).forScale();
    Figure figure = new Figure(lettering, complete(title), across, up, Optional.of(scale));
    figure.paint(
        k ->
            showsMesh && raster.isOnEdge(k)
                ? EDGE
                : Double.isFinite(pixels[k]) ? ColourMap.at(scale.fraction(pixels[k])) : gap(k));
    return figure;
  }

  private String complete(String title) {
    return title
        + slice.plane().map(", "::concat).orElse("")
        + (isStretched ? " (not to scale)" : "");
  }

  private int gap(int pixel) {
    return !raster.isCovered(pixel) ? BLANK : hasGaps ? GROUND : NOT_FINITE;
  }

  Figure schlieren(Lettering lettering, int field, String title) {
    double[] pixels = values[field];
    double[] brightness = Schlieren.brightness(pixels, across.length());
    Figure figure = new Figure(lettering, complete(title), across, up, Optional.empty());
    figure.paint(k -> Double.isFinite(pixels[k]) ? 0x010101 * (int) (255 * brightness[k]) : GROUND);
    return figure;
  }

  @Override
  public Ellipse2D marker(List<Double> position) {
    double x = across.range().fraction(position.get(slice.acrossAxis())) * across.length();
    double y = (1 - up.range().fraction(position.get(slice.upAxis()))) * up.length();
    return new Ellipse2D.Double(
        x - MARKER_RADIUS, y - MARKER_RADIUS, 2 * MARKER_RADIUS, 2 * MARKER_RADIUS);
  }
}
