package org.bernfem.data.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Vec;

/** Finds out what the coordinates of a file mean on the mesh. */
public final class Coordinates {
  /** The greatest longitude and latitude, with room for half of a coarse pixel. */
  private static final List<Double> GLOBE = List.of(400.0, 100.0);

  private Coordinates() {}

  /**
   * The mesh's own, or its degrees in the file's range of longitudes. Data that cover neither are
   * refused. A harbour in metres fits into the numbers of a global raster, so in a plane the
   * degrees come first.
   */
  public static Extent.Frame covered(List<Extent.Span> data, Extent extent) {
    if (extent.mesh().dimension() < data.size()) {
      throw new InputException("the data lie in a plane, but the mesh is 1D");
    }
    List<Extent.Frame> frames = new ArrayList<>();
    degrees(data, extent)
        .ifPresent(
            degrees ->
                DoubleStream.of(0, 360, -360).forEach(turn -> frames.add(turned(degrees, turn))));
    frames.add(data.size() > 1 ? frames.size() : 0, extent.frame());
    return frames.stream()
        .filter(
            frame ->
                IntStream.range(0, data.size())
                    .allMatch(axis -> covers(data.get(axis), frame.spans().get(axis))))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the data cover %s, but the mesh %s%s"
                        .formatted(
                            words(data),
                            words(extent.frame().spans().subList(0, data.size())),
                            extent
                                .degrees()
                                .map(own -> ", which in degrees is " + words(own.spans()))
                                .orElse(""))));
  }

  /** The mesh's degrees in the longitudes of a raster that goes twice around the globe. */
  static Optional<Extent.Frame> aroundGlobe(Pixels across, int period, Pixels up, Extent extent) {
    Pixels twice = across.twice(period);
    double west = Math.min(twice.at(0), twice.at(twice.count() - 1));
    return degrees(List.of(across.span(), up.span()), extent)
        .map(own -> turned(own, 360 * Math.ceil((west - own.spans().get(0).low()) / 360)))
        .filter(
            own ->
                covers(twice.span(), own.spans().get(0)) && covers(up.span(), own.spans().get(1)));
  }

  /** Those of the mesh, if it has them and the data's coordinates can be degrees. */
  private static Optional<Extent.Frame> degrees(List<Extent.Span> data, Extent extent) {
    return IntStream.range(0, data.size())
            .allMatch(
                axis -> Math.max(-data.get(axis).low(), data.get(axis).high()) <= GLOBE.get(axis))
        ? extent.degrees()
        : Optional.empty();
  }

  private static boolean covers(Extent.Span data, Extent.Span mesh) {
    double slack = 1e-6 * mesh.length();
    return data.low() <= mesh.low() + slack && data.high() >= mesh.high() - slack;
  }

  private static Extent.Frame turned(Extent.Frame degrees, double turn) {
    Extent.Span east = degrees.spans().get(0);
    return new Extent.Frame(
        degrees.formulas().plus(Vec.constant(turn, 0)),
        List.of(new Extent.Span(east.low() + turn, east.high() + turn), degrees.spans().get(1)),
        degrees.unit(),
        degrees.toMesh());
  }

  private static String words(List<Extent.Span> spans) {
    return spans.stream()
        .map(
            span -> "[" + DataFiles.number(span.low()) + ", " + DataFiles.number(span.high()) + "]")
        .collect(Collectors.joining(" × "));
  }
}
