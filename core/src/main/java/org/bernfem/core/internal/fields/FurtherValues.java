package org.bernfem.core.internal.fields;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.mesh.adaptive.MeshChange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The fields with derivatives and the statistics. Both are known at the elements' domain points,
 * and interpolated between these.
 */
public final class FurtherValues implements FurtherFields {
  /**
   * An extreme has kinks, so its polynomial may overshoot. Beyond this share of its range in a
   * cell, its values serve as coefficients.
   */
  private static final double OVERSHOOT = 0.25;

  private final Mesh mesh;
  private final Workers workers;
  private final List<Quantity> derived;
  private final List<Statistic> statistics;
  private final double start;
  private final PointValues ofDerived;
  private final PointValues ofStatistics;
  private final Optional<PointValues> dryness;
  private final Map<Element, Nodes> nodes = new ConcurrentHashMap<>();

  /** By {@code [cell][statistic][node]}. A step replaces the arrays, so a frame may keep them. */
  private double[][][] kept = {};

  private double[][][] latest = {};
  private boolean hasPast;
  private double latestTime = Double.NaN;

  /** The time since which the statistics count. */
  private double since;

  private record Nodes(
      PointValues.Points points, PointValues.Points coefficients, RealMatrix interpolation) {}

  public FurtherValues(
      Mesh mesh,
      Equation equation,
      Workers workers,
      List<Quantity> derived,
      List<Statistic> statistics,
      double start) {
    this.mesh = mesh;
    this.workers = workers;
    this.derived = derived;
    this.statistics = statistics;
    this.start = start;
    dryness =
        equation
            .ability(HasDryGround.class)
            .map(
                has ->
                    new PointValues(
                        mesh,
                        equation,
                        Vec.of(has.isDry(State.symbolic(equation, mesh.dimension())))));
    ofDerived =
        new PointValues(mesh, equation, Vec.of(derived.stream().map(Quantity::value).toList()));
    ofStatistics =
        new PointValues(
            mesh, equation, Vec.of(statistics.stream().map(own -> own.field().value()).toList()));
  }

  public List<Quantity> derived() {
    return derived;
  }

  @Override
  public List<String> names() {
    return Stream.concat(
            derived.stream().map(Quantity::name), statistics.stream().map(Statistic::name))
        .toList();
  }

  private Nodes nodes(Element element) {
    return nodes.computeIfAbsent(
        element,
        own -> {
          PointValues.Points coefficients = PointValues.Points.ofCoefficients(own);
          PointValues.Points points = new PointValues.Points(own, coefficients.references);
          return new Nodes(
              points,
              coefficients,
              MatrixUtils.inverse(MatrixUtils.createRealMatrix(points.values())));
        });
  }

  /** Takes in a run's state: its first, a resumed one, or that after a step. */
  public void note(Snapshot snapshot) {
    if (statistics.isEmpty()) {
      return;
    }
    Field field = snapshot.field();
    double time = snapshot.time();
    boolean restarts = !hasPast || time <= start || snapshot.isSteady();
    since = restarts ? Math.max(time, start) : since;
    double from = Math.max(latestTime, start);
    double[][][] now = new double[mesh.cellCount()][][];
    double[][][] next = new double[now.length][][];
    workers.run(
        now.length,
        (worker, first, end) -> {
          for (int cell = first; cell < end; cell++) {
            double[][] coefficients;
            synchronized (field) {
              coefficients = field.coefficients(cell);
            }
            now[cell] = sampled(cell, coefficients, time, nodes(field.element(cell)));
            next[cell] =
                restarts
                    ? now[cell]
                    : Double.isNaN(latestTime)
                        ? kept[cell]
                        : advanced(
                            cell,
                            now[cell],
                            (from - latestTime) / (time - latestTime),
                            (time - from) / (time - since));
          }
        });
    kept = next;
    hasPast = true;
    latest = now;
    latestTime = time;
  }

  /**
   * At a shore, the polynomials spread a wet node's water over the whole cell, up to its highest
   * ground. There the coefficients tell how far the water is.
   */
  private double[][] sampled(int cell, double[][] coefficients, double time, Nodes own) {
    boolean isAshore =
        dryness
            .filter(
                test -> Doubles.max(test.at(cell, coefficients, time, own.coefficients())[0]) > 0)
            .isPresent();
    return ofStatistics.at(cell, coefficients, time, isAshore ? own.coefficients() : own.points());
  }

  /**
   * Takes the part of the step that lies before the start, and the rest's share of all time that
   * counts.
   */
  private double[][] advanced(int cell, double[][] now, double skipped, double share) {
    double[][] next = new double[now.length][now[0].length];
    for (int k = 0; k < now.length; k++) {
      for (int node = 0; node < now[k].length; node++) {
        double before = latest[cell][k][node] + skipped * (now[k][node] - latest[cell][k][node]);
        next[k][node] =
            statistics
                .get(k)
                .after(skipped > 0 ? before : kept[cell][k][node], before, now[k][node], share);
      }
    }
    return next;
  }

  /** Takes the statistics along to a mesh's new cells. It is collective. */
  public void follow(MeshChange change, Function<Shape, Element> elements) {
    if (statistics.isEmpty()) {
      return;
    }
    List<Statistic.Kind> kinds = statistics.stream().map(Statistic::kind).toList();
    Transfer transfer = new StatisticTransfer(elements, kinds, this::interpolated);
    double[][][] moved = change.move(cell -> kept[cell], transfer, latestTime);
    latest = change.move(cell -> latest[cell], transfer, latestTime);
    kept = moved;
  }

  /**
   * Whether each owned cell lies on the edge of where an extreme is defined, such as that of a
   * flood. Merging would blur it.
   */
  public boolean[] edges() {
    boolean[] edges = new boolean[mesh.cellCount()];
    for (int cell = 0; cell < edges.length && !statistics.isEmpty(); cell++) {
      edges[cell] =
          Stream.of(kept[cell])
              .anyMatch(
                  row ->
                      Arrays.stream(row).anyMatch(Double::isNaN)
                          && !Arrays.stream(row).allMatch(Double::isNaN));
    }
    return edges;
  }

  /** All fields at the domain points of a cell, which are NaN where they are undefined. */
  public double[][] atNodes(Field field, int cell, double time) {
    return atNodes(field.element(cell), field.coefficients(cell), cell, time, kept);
  }

  private double[][] atNodes(
      Element element, double[][] coefficients, int cell, double time, double[][][] past) {
    double[][] own =
        derived.isEmpty()
            ? new double[0][]
            : ofDerived.at(cell, coefficients, time, nodes(element).points());
    return statistics.isEmpty() ? own : ObjectArrays.concat(own, past[cell], double[].class);
  }

  @Override
  public UnaryOperator<Field> appending(double time) {
    double[][][] past = kept;
    return field ->
        derived.isEmpty() && statistics.isEmpty()
            ? field
            : withRows(
                field,
                (cell, coefficients) -> {
                  double[][] values = atNodes(field.element(cell), coefficients, cell, time, past);
                  Arrays.setAll(
                      values,
                      k ->
                          interpolated(
                              field.element(cell),
                              values[k],
                              k >= derived.size()
                                  && statistics.get(k - derived.size()).kind()
                                      != Statistic.Kind.MEAN));
                  return values;
                });
  }

  private double[] interpolated(Element element, double[] values, boolean hasKinks) {
    DoubleSummaryStatistics known =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (known.getCount() < values.length) {
      return Arrays.stream(values)
          .map(
              value -> Double.isFinite(value) || known.getCount() == 0 ? value : known.getAverage())
          .toArray();
    }
    double[] coefficients = nodes(element).interpolation().operate(values);
    double margin = OVERSHOOT * (known.getMax() - known.getMin());
    boolean overshoots =
        Doubles.max(coefficients) > known.getMax() + margin
            || Doubles.min(coefficients)
                < Math.max(
                    known.getMin() - margin, known.getMin() >= 0 ? 0 : Double.NEGATIVE_INFINITY);
    return hasKinks && overshoots ? values.clone() : coefficients;
  }

  private static Field withRows(Field field, BiFunction<Integer, double[][], double[][]> rows) {
    return new Field() {
      @Override
      public Element element(int cell) {
        return field.element(cell);
      }

      @Override
      public double[][] coefficients(int cell) {
        double[][] own = field.coefficients(cell);
        return ObjectArrays.concat(own, rows.apply(cell, own), double[].class);
      }
    };
  }

  /** A checkpoint's field, with the statistics after its own rows. */
  public Field stored(Field field) {
    return statistics.isEmpty()
        ? field
        : withRows(
            field,
            (cell, own) ->
                Stream.of(kept[cell])
                    .map(row -> Arrays.copyOf(row, own[0].length))
                    .toArray(double[][]::new));
  }

  /** Takes the statistics from the last rows of a checkpoint, and returns the number of these. */
  public int resume(Checkpoints.Loaded checkpoint, Field field) {
    List<String> saved = new ArrayList<>();
    checkpoint
        .memory()
        .restore(
            name(),
            state -> {
              since = state.readDouble();
              for (int left = state.readInt(); left > 0; left--) {
                saved.add(state.readUTF());
              }
            });
    if (!saved.isEmpty() && !saved.equals(statistics.stream().map(Statistic::name).toList())) {
      throw new InputException(
          "[output.statistics] differs from the checkpoint's, which holds %s; to change it, start a new run from this one"
              .formatted(String.join(", ", saved)));
    }
    hasPast = !saved.isEmpty();
    kept = new double[saved.isEmpty() ? 0 : mesh.cellCount()][][];
    Arrays.setAll(
        kept,
        cell -> {
          double[][] rows = checkpoint.coefficients().apply(cell);
          return Stream.of(rows)
              .skip(rows.length - saved.size())
              .map(row -> Arrays.copyOf(row, field.element(cell).size()))
              .toArray(double[][]::new);
        });
    return saved.size();
  }

  /** Its name in a checkpoint. */
  public String name() {
    return "statistics";
  }

  public void save(DataOutput state) throws IOException {
    state.writeDouble(since);
    state.writeInt(statistics.size());
    for (Statistic statistic : statistics) {
      state.writeUTF(statistic.name());
    }
  }
}
