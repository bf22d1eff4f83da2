package org.bernfem.core.internal.data;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.data.Extent;
import org.bernfem.api.equation.Place;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/** Measures a mesh for the readers of data. */
public final class RunExtent implements Extent {
  private final Mesh mesh;
  private final Frame frame;
  private final Optional<Frame> degrees;
  private final double smallestCell;
  private final double largestCell;
  private final Span time;
  private Optional<Instant> zero;

  /**
   * Takes how often cells may yet be split, and the date at t = 0 if the case gives it. It is
   * collective.
   */
  public RunExtent(
      Mesh mesh,
      int levels,
      Ranks ranks,
      Optional<Frame> degrees,
      Span time,
      Optional<Instant> zero) {
    this.mesh = mesh;
    this.degrees = degrees;
    this.time = time;
    this.zero = zero;
    int dimension = mesh.dimension();
    // Each coordinate and then the width: the negated least, and the greatest.
    double[] ends =
        DoubleStream.generate(() -> -Double.MAX_VALUE).limit(2L * (dimension + 1)).toArray();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Shape shape = mesh.shape(cell);
      CellMap map = mesh.map(cell);
      include(ends, dimension, width(mesh, cell));
      for (int[] node : shape.nodes(map.order())) {
        double[] position =
            map.position(
                Arrays.stream(node, 0, dimension)
                    .mapToDouble(steps -> steps / (double) map.order())
                    .toArray());
        IntStream.range(0, dimension).forEach(axis -> include(ends, axis, position[axis]));
      }
    }
    ranks.max(ends);
    smallestCell = Math.scalb(-ends[2 * dimension], -levels);
    largestCell = ends[2 * dimension + 1];
    frame =
        new Frame(
            Place.symbolic(dimension).position(),
            IntStream.range(0, dimension)
                .mapToObj(axis -> new Span(-ends[2 * axis], ends[2 * axis + 1]))
                .toList(),
            1,
            own -> own);
  }

  /** The edge of a cell of the reference shape and the same measure. */
  static double width(Mesh mesh, int cell) {
    return Math.pow(
        Math.abs(Vectors.determinant(mesh.map(cell).jacobian(mesh.shape(cell).centre()))),
        1.0 / mesh.dimension());
  }

  private static void include(double[] ends, int index, double value) {
    ends[2 * index] = Math.max(ends[2 * index], -value);
    ends[2 * index + 1] = Math.max(ends[2 * index + 1], value);
  }

  @Override
  public Mesh mesh() {
    return mesh;
  }

  @Override
  public Frame frame() {
    return frame;
  }

  @Override
  public Optional<Frame> degrees() {
    return degrees;
  }

  @Override
  public double smallestCell() {
    return smallestCell;
  }

  double largestCell() {
    return largestCell;
  }

  @Override
  public Span time() {
    return time;
  }

  @Override
  public double timeOf(Instant date) {
    zero = Optional.of(zero.orElse(date));
    Duration since = Duration.between(zero.get(), date);
    return since.toSeconds() + since.toNanosPart() * 1e-9;
  }

  /** The date at t = 0, once one is known. */
  public Optional<Instant> zero() {
    return zero;
  }
}
