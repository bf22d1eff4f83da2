package org.bernfem.data.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Vec;

/** Finds out what the coordinates of a file mean on the mesh. */
public final class Coordinates {
  private Coordinates() {}

  /**
   * The mesh's own or, if only these fit, its degrees in the file's range of longitudes. Data that
   * cover neither are refused.
   */
  public static Extent.Frame covered(List<Extent.Span> data, Extent extent) {
    if (extent.mesh().dimension() < data.size()) {
      throw new InputException("the data lie in a plane, but the mesh is 1D");
    }
    List<Extent.Frame> frames = new ArrayList<>(List.of(extent.frame()));
    extent
        .degrees()
        .ifPresent(
            degrees ->
                DoubleStream.of(0, 360, -360).forEach(turn -> frames.add(turned(degrees, turn))));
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
