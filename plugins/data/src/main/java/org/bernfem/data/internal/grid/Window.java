package org.bernfem.data.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Tabulated;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;

/**
 * The part of a raster that a mesh covers. A reader puts its pixels in one by one, so the raster is
 * never held.
 */
public final class Window {
  /** Finer pixels than this share of the smallest cell are averaged. */
  private static final double FINEST = 1.0 / 12;

  /** So are more than this many, or than this share of the heap holds. */
  private static final double MOST_VALUES = 1 << 25;

  private static final double OF_HEAP = 0.15;

  /** Interpolation reaches this many pixels beyond the mesh. */
  private static final int REACH = 2;

  private final Extent extent;
  private final Extent.Frame frame;
  private final Pixels across;

  /** The file's columns before they repeat: those of a global raster go on beyond its edge. */
  private final int period;

  private final Blocks columns;
  private final Blocks rows;
  private final int width;
  private final int area;
  private final double[] means;
  private final int[] counts;
  private String gapRemark = "";

  /** For some layers, such as times. */
  public Window(Pixels across, Pixels up, int layers, Extent extent) {
    this(across, up, layers, extent, Optional.empty());
  }

  /** For pixels that were laid out in a known frame. */
  public Window(Pixels across, Pixels up, Extent.Frame frame, Extent extent) {
    this(across, up, 1, extent, Optional.of(frame));
  }

  private Window(
      Pixels across, Pixels up, int layers, Extent extent, Optional<Extent.Frame> known) {
    this.extent = extent;
    this.across = across;
    OptionalInt around = known.isPresent() ? OptionalInt.empty() : across.period();
    Optional<Extent.Frame> global =
        around.isPresent()
            ? Coordinates.aroundGlobe(across, around.getAsInt(), up, extent)
            : Optional.empty();
    frame =
        known
            .or(() -> global)
            .orElseGet(() -> Coordinates.covered(List.of(across.span(), up.span()), extent));
    period = global.isPresent() ? around.orElseThrow() : across.count();
    Blocks allColumns =
        Blocks.covering(global.isPresent() ? across.twice(period) : across, frame.spans().get(0));
    Blocks allRows = Blocks.covering(up, frame.spans().get(1));
    double most = Math.min(MOST_VALUES, OF_HEAP * Runtime.getRuntime().maxMemory() / Double.BYTES);
    double toFit =
        Math.ceil(Math.sqrt((double) allColumns.length() * allRows.length() * layers / most));
    double finest = FINEST * extent.smallestCell() / frame.unit();
    columns = allColumns.withSize(Math.max(toFit, finest / allColumns.spacing()));
    rows = allRows.withSize(Math.max(toFit, finest / allRows.spacing()));
    width = columns.count();
    area = Math.multiplyExact(width, rows.count());
    means = new double[Math.multiplyExact(area, layers)];
    counts = new int[means.length];
  }

  /** Sets what the refusal of a gap ends with. */
  public void remarkOnGaps(String remark) {
    gapRemark = remark;
  }

  /** The file's columns that are wanted. Across the edge of a global raster they are two runs. */
  public List<Blocks> columns() {
    return IntStream.of(0, period)
        .mapToObj(
            turn ->
                new Blocks(
                    across,
                    Math.max(0, columns.first() - turn),
                    Math.min(period - 1, columns.last() - turn),
                    1))
        .filter(run -> run.length() > 0)
        .toList();
  }

  public boolean holds(int row, int column) {
    return rows.holds(row)
        && column < period
        && (columns.holds(column) || columns.holds(column + period));
  }

  public Blocks rows() {
    return rows;
  }

  /**
   * Takes a pixel within the window, which is NaN if it has no data. That is refused under the
   * mesh.
   */
  public void put(int layer, int row, int column, double value) {
    if (Double.isFinite(value)) {
      for (int own = column; own <= columns.last(); own += period) {
        if (columns.holds(own)) {
          int block = layer * area + rows.of(row) * width + columns.of(own);
          means[block] += (value - means[block]) / ++counts[block];
        }
      }
      return;
    }
    double[] centre = {across.at(column), rows.pixels().at(row)};
    double[] position = Arrays.copyOf(frame.toMesh().apply(centre), extent.mesh().dimension());
    if (position.length > 2) {
      position[2] =
          extent.frame().spans().get(2).low() + extent.frame().spans().get(2).length() / 2;
    }
    if (extent.mesh().locate(position).isPresent()) {
      throw noData(centre, " (row %d, column %d)".formatted(row + 1, column + 1));
    }
  }

  private InputException noData(double[] at, String pixel) {
    return new InputException(
        "there are no data at (%s, %s)%s, which lies under the mesh%s"
            .formatted(DataFiles.number(at[0]), DataFiles.number(at[1]), pixel, gapRemark));
  }

  /** The bilinear function, given the times of several layers. */
  public Expr formula(String name, double... times) {
    double[][] axes = {columns.knots(), rows.knots(), times};
    boolean hasGaps = Arrays.stream(counts).anyMatch(count -> count == 0);
    if (hasGaps) {
      Arrays.setAll(means, block -> counts[block] > 0 ? means[block] : Double.NaN);
      requireDataUnderCells(axes);
      IntStream.range(0, REACH).forEach(round -> widen());
    }
    Vec arguments =
        frame.formulas().slice(0, 2).concat(times.length > 1 ? Vec.of(Expr.symbol("t")) : Vec.of());
    return Tabulated.of(
        name,
        Arrays.copyOf(axes, arguments.size()),
        means,
        frame.unit() * Math.sqrt(columns.spacing() * columns.size() * rows.spacing() * rows.size()),
        arguments);
  }

  /** A pixel may be larger than the cells that reach into it. */
  private void requireDataUnderCells(double[][] axes) {
    Mesh mesh = extent.mesh();
    Evaluator coordinates = new Evaluator(Place.SYMBOLS, frame.formulas());
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] at =
          coordinates.at(Place.numbers(mesh.map(cell).position(mesh.shape(cell).centre()), 0, 0));
      for (int block = nearest(axes[1], at[1]) * width + nearest(axes[0], at[0]);
          block < counts.length;
          block += area) {
        if (counts[block] == 0) {
          throw noData(at, "");
        }
      }
    }
  }

  private static int nearest(double[] knots, double at) {
    int found = Arrays.binarySearch(knots, at);
    int above = Math.min(knots.length - 1, found < 0 ? -found - 1 : found);
    return above > 0 && at - knots[above - 1] < knots[above] - at ? above - 1 : above;
  }

  /** Gives each empty block beside the data the mean of its neighbours. */
  private void widen() {
    double[] before = means.clone();
    for (int block = 0; block < means.length; block++) {
      int known = 0;
      double sum = 0;
      for (int way = 0; way < 9 && Double.isNaN(before[block]); way++) {
        int column = block % width + way % 3 - 1;
        int inLayer = block % area + (way / 3 - 1) * width + way % 3 - 1;
        if (column >= 0
            && column < width
            && inLayer >= 0
            && inLayer < area
            && !Double.isNaN(before[block - block % area + inLayer])) {
          sum += before[block - block % area + inLayer];
          known++;
        }
      }
      means[block] = known > 0 ? sum / known : before[block];
    }
  }
}
