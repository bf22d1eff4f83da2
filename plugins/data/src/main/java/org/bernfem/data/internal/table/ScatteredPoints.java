package org.bernfem.data.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Expr;
import org.bernfem.data.internal.grid.Blocks;
import org.bernfem.data.internal.grid.Coordinates;
import org.bernfem.data.internal.grid.Pixels;
import org.bernfem.data.internal.grid.Window;
import org.tinfour.common.IIncrementalTinNavigator;
import org.tinfour.common.NearestEdgeResult;
import org.tinfour.common.Vertex;
import org.tinfour.interpolation.IVertexValuator;
import org.tinfour.interpolation.TriangularFacetInterpolator;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/**
 * Values at points of the plane. Those of a grid are a raster. Any others are linear on their
 * Delaunay triangles, which a finer raster samples.
 */
record ScatteredPoints(Values table, Extent extent) {
  /** The points fill at least this share of a grid that they are taken for. */
  private static final double FILLED = 0.5;

  /**
   * That raster's pixels over the points' mean spacing and over the smallest cell, whichever is
   * finer, and their greatest number.
   */
  private static final double OF_SPACING = 0.5;

  private static final double OF_CELL = 0.25;
  private static final double MOST_PIXELS = 1 << 24;

  /**
   * In mean spacings: how far the values reach beyond the points' hull, and how far from the mesh
   * points count.
   */
  private static final double RIM = 2;

  private static final double MARGIN = 20;

  Expr formula(String name) {
    double[] xs = distinct(table.column(0));
    double[] ys = distinct(table.column(1));
    if (xs.length < 2 || ys.length < 2) {
      throw new InputException("the points lie on one line");
    }
    return (table.column(0).length >= FILLED * xs.length * ys.length
            ? gridded(xs, ys)
            : Optional.<Window>empty())
        .orElseGet(() -> triangulated(xs, ys))
        .formula(name);
  }

  private static double[] distinct(double[] numbers) {
    double[] sorted = Arrays.stream(numbers).map(own -> own + 0.0).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .mapToDouble(k -> sorted[k])
        .toArray();
  }

  /** Nothing if the grid has holes where the mesh is. */
  private Optional<Window> gridded(double[] xs, double[] ys) {
    Window window = new Window(Pixels.listed("x", xs), Pixels.listed("y", ys), 1, extent);
    window.remarkOnGaps(table.gapRemark());
    BitSet seen = new BitSet();
    for (int k = 0; k < table.column(0).length; k++) {
      int column = Arrays.binarySearch(xs, table.column(0)[k] + 0.0);
      int row = Arrays.binarySearch(ys, table.column(1)[k] + 0.0);
      if (window.holds(row, column)) {
        seen.set(row * xs.length + column);
        window.put(0, row, column, table.column(2)[k]);
      }
    }
    return seen.cardinality()
            == window.columns().stream().mapToLong(Blocks::length).sum() * window.rows().length()
        ? Optional.of(window)
        : Optional.empty();
  }

  private Window triangulated(double[] xs, double[] ys) {
    List<Extent.Span> spans =
        Stream.of(xs, ys).map(own -> new Extent.Span(own[0], own[own.length - 1])).toList();
    double spacing =
        Math.sqrt(spans.get(0).length() * spans.get(1).length() / table.column(0).length);
    // Random points stop a little short of the rim that they were drawn from.
    Extent.Frame frame =
        Coordinates.covered(
            spans.stream()
                .map(own -> new Extent.Span(own.low() - spacing / 2, own.high() + spacing / 2))
                .toList(),
            extent);
    List<Extent.Span> box = frame.spans();
    double pixel =
        Math.max(
            Math.min(OF_SPACING * spacing, OF_CELL * extent.smallestCell() / frame.unit()),
            Math.sqrt(box.get(0).length() * box.get(1).length() / MOST_PIXELS));
    List<Pixels> axes =
        box.stream()
            .limit(2)
            .map(
                own ->
                    Pixels.evenly(
                        Math.ceil(own.length() / pixel) + 1,
                        own.low(),
                        own.length() / Math.ceil(own.length() / pixel)))
            .toList();
    IncrementalTin triangles = triangles(frame, spacing);
    TriangularFacetInterpolator linear = new TriangularFacetInterpolator(triangles);
    IIncrementalTinNavigator navigator = triangles.getNavigator();
    // A vertex holds its own value in single precision only.
    IVertexValuator exact = vertex -> table.column(2)[vertex.getIndex()];
    Window window = new Window(axes.get(0), axes.get(1), frame, extent);
    window.remarkOnGaps(table.gapRemark());
    Blocks columns = window.columns().get(0);
    for (int row = window.rows().first(); row <= window.rows().last(); row++) {
      for (int k = 0; k < columns.length(); k++) {
        // Rows run to and fro, since each search starts where the last has ended.
        int column = row % 2 == 0 ? columns.first() + k : columns.last() - k;
        double x = axes.get(0).centre().applyAsDouble(column);
        double y = axes.get(1).centre().applyAsDouble(row);
        double value = linear.interpolate(x, y, exact);
        window.put(
            0,
            row,
            column,
            Double.isNaN(value) && !navigator.isPointInsideTin(x, y)
                ? onRim(navigator.getNearestEdge(x, y), x, y, RIM * spacing)
                : value);
      }
    }
    return window;
  }

  /** The value at the nearest point of the hull, if that is near enough. */
  private double onRim(NearestEdgeResult nearest, double x, double y, double reach) {
    Vertex a = nearest.getEdge().getA();
    Vertex b = nearest.getEdge().getB();
    double share =
        Math.max(
            0,
            Math.min(1, ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / a.getDistanceSq(b)));
    return nearest.getDistanceToEdge() > reach
        ? Double.NaN
        : (1 - share) * table.column(2)[a.getIndex()] + share * table.column(2)[b.getIndex()];
  }

  /** Insertion is then quick. The library's sort overwrites the indices, so they are put back. */
  private static void sortAlongCurve(List<Vertex> vertices) {
    List<Vertex> before = List.copyOf(vertices);
    int[] indices = before.stream().mapToInt(Vertex::getIndex).toArray();
    new HilbertSort().sort(vertices);
    for (int k = 0; k < indices.length; k++) {
      before.get(k).setIndex(indices[k]);
    }
  }

  /** Of the points near the mesh. */
  private IncrementalTin triangles(Extent.Frame frame, double spacing) {
    List<Vertex> vertices = new ArrayList<>();
    for (int k = 0; k < table.column(0).length; k++) {
      double[] point = {table.column(0)[k], table.column(1)[k]};
      if (IntStream.range(0, 2)
          .allMatch(
              axis ->
                  Math.max(
                          frame.spans().get(axis).low() - point[axis],
                          point[axis] - frame.spans().get(axis).high())
                      < MARGIN * spacing + frame.spans().get(axis).length() / 4)) {
        vertices.add(new Vertex(point[0], point[1], 0, k));
      }
    }
    sortAlongCurve(vertices);
    IncrementalTin triangles = new IncrementalTin(spacing);
    if (!triangles.add(vertices, null)) {
      throw new InputException("the points near the mesh span no triangle");
    }
    return triangles;
  }
}
