package org.bernfem.core.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.data.Extent;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/** Leads from one map's metres to another's, through longitude and latitude. Any thread may ask. */
final class Reprojection {
  /** In degrees, for the differences that give a map's directions. */
  private static final double STEP = 1e-4;

  private final MapProjection source;
  private final MapProjection target;
  private final Evaluator degrees;

  private Reprojection(MapProjection source, MapProjection target, Extent.Frame frame) {
    this.source = source;
    this.target = target;
    degrees = new Evaluator(Place.SYMBOLS.subList(0, 2), frame.formulas());
  }

  /** There is none if the maps agree at the corners of the source's mesh. */
  static Optional<Reprojection> between(MapProjection source, MapProjection target) {
    Extent.Frame frame = source.frame();
    List<Extent.Span> spans = frame.spans();
    boolean agree =
        IntStream.range(0, 4)
            .mapToObj(
                k ->
                    new double[] {
                      spans.get(0).low() + k % 2 * spans.get(0).length(),
                      spans.get(1).low() + (k < 2 ? 0 : spans.get(1).length())
                    })
            .allMatch(corner -> Arrays.equals(source.toMetres(corner), target.toMetres(corner)));
    return agree ? Optional.empty() : Optional.of(new Reprojection(source, target, frame));
  }

  private double[] degrees(double[] position) {
    double[][] found = degrees.atAll(new double[][] {{position[0]}, {position[1]}}, 1);
    return new double[] {found[0][0], found[1][0]};
  }

  double[] onTarget(double[] position) {
    return target.toMetres(degrees(position));
  }

  /** The angle by which a vector on the target turns on its way to a position on the source. */
  double angle(double[] position) {
    double[] at = degrees(position);
    return north(source, at) - north(target, at);
  }

  private static double north(MapProjection map, double[] at) {
    double[] step =
        Vectors.difference(
            map.toMetres(new double[] {at[0], at[1] + STEP}),
            map.toMetres(new double[] {at[0], at[1] - STEP}));
    return Math.atan2(step[1], step[0]);
  }
}
