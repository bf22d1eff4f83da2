package org.bernfem.meshes.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.HasBoxes;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Setting;

/** A box of equal boxes, each cut into cells. Its sides are the groups xmin, xmax, ..., zmax. */
public final class Grid implements MeshSource, HasBoxes {
  /** The keys of a grid. */
  public record Settings(
      @Setting(help = "The cells' shape; by default the box of that dimension.")
          Optional<GridCell> cell,
      @Setting(help = "The lowest corner, with one number for each dimension.") List<Double> lower,
      @Setting(help = "The highest corner.") List<Double> upper,
      @Setting(help = "The number of boxes along each axis.", atLeast = 1) List<Integer> cells,
      @Setting(help = "A formula for each coordinate of the point that a node moves to.")
          Optional<List<Expr>> warp,
      @Setting(
              help = "The polynomial degree with which cells follow the warp.",
              byDefault = "1",
              atLeast = 1,
              atMost = MeshBuilder.MAX_ORDER)
          int order) {}

  private final Settings settings;
  private final int dimension;
  private final GridCell cell;
  private final int[] counts;

  public Grid(Settings settings) {
    this.settings = settings;
    dimension = settings.lower().size();
    if (dimension < 1 || dimension > 3) {
      throw new InputException("lower has " + dimension + " numbers, but a grid needs 1, 2 or 3");
    }
    requireOneForEachAxis("upper", settings.upper());
    requireOneForEachAxis("cells", settings.cells());
    settings.warp().ifPresent(warp -> requireOneForEachAxis("warp", warp));
    for (int axis = 0; axis < dimension; axis++) {
      double length = settings.upper().get(axis) - settings.lower().get(axis);
      if (length <= 0 || !Double.isFinite(length)) {
        throw new InputException(
            "upper %s must be finite and exceed lower %s on every axis"
                .formatted(settings.upper(), settings.lower()));
      }
      if (settings.cells().get(axis) < 1) {
        throw new InputException("cells " + settings.cells() + " must all be 1 or more");
      }
    }
    counts = settings.cells().stream().mapToInt(Integer::intValue).toArray();
    cell = settings.cell().orElse(GridCell.box(dimension));
    if (!cell.fits(dimension)) {
      var fitting = Stream.of(GridCell.values()).filter(each -> each.fits(dimension)).toList();
      throw new InputException(
          "cell is %s, but lower and upper have dimension %s, which takes one of %s"
              .formatted(cell, dimension, fitting));
    }
  }

  private void requireOneForEachAxis(String key, List<?> entries) {
    if (entries.size() != dimension) {
      throw new InputException(
          "%s has %s entries and lower has %s, but both need one for each axis"
              .formatted(key, entries.size(), dimension));
    }
  }

  @Override
  public String name() {
    return "the grid";
  }

  @Override
  public void fill(MeshBuilder mesh) {
    double boxes = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
    int[] lastBox = Arrays.stream(counts).map(count -> count - 1).toArray();
    mesh.expectCells(boxes * BoxCuts.of(cell, lastBox, counts).size());
    fill(mesh, LongStream.range(0, (long) boxes).toArray());
  }

  @Override
  public void fill(MeshBuilder mesh, long[] boxes) {
    new GridLattice(cell, counts, isWarped() ? settings.order() : 1).fill(mesh, boxes, placement());
  }

  @Override
  public int[] boxCounts() {
    return counts.clone();
  }

  @Override
  public long cellCount(Shape shape, int[] lower, int[] upper) {
    return BoxCuts.count(cell, counts, lower, upper, shape::equals);
  }

  @Override
  public boolean isWarped() {
    return settings.warp().isPresent();
  }

  /** Takes a point of the unit cube to its place. */
  private UnaryOperator<double[]> placement() {
    if (settings.warp().isEmpty()) {
      return this::inBox;
    }
    Evaluator warp = new Evaluator(Place.SYMBOLS, Vec.of(settings.warp().get()));
    return fractions -> {
      double[] point = inBox(fractions);
      double[] warped = warp.at(Place.numbers(point, 0, 0));
      if (!Arrays.stream(warped).allMatch(Double::isFinite)) {
        throw new InputException(
            "the grid's warp takes %s to %s, which is not finite"
                .formatted(Arrays.toString(point), Arrays.toString(warped)));
      }
      return warped;
    };
  }

  private double[] inBox(double[] fractions) {
    double[] point = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double lower = settings.lower().get(axis);
      double upper = settings.upper().get(axis);
      point[axis] = fractions[axis] == 1 ? upper : lower + fractions[axis] * (upper - lower);
    }
    return point;
  }
}
