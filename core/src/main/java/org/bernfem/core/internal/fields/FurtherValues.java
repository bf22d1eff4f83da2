package org.bernfem.core.internal.fields;

import com.google.common.collect.ObjectArrays;
import com.google.common.math.DoubleMath;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.mesh.adaptive.MeshChange;

/**
 * The fields with derivatives and the statistics. Both are known at the elements' domain points,
 * and interpolated between these.
 */
public final class FurtherValues implements FurtherFields {
  /** A statistic that differs by less than this share from its field is the same as that. */
  private static final double ROUND_OFF = 1e-10;

  private final Mesh mesh;
  private final Workers workers;
  private final List<Quantity> derived;
  private final List<Statistic> statistics;
  private final double start;
  private final PointValues ofDerived;
  private final PointValues ofStatistics;
  private final StatisticPolynomials polynomials;
  private final List<Quantity> shown;

  /** By {@code [cell][statistic][node]}. A step replaces the arrays, so a frame may keep them. */
  private double[][][] kept = {};

  /** The same for the {@link StatisticPolynomials#present} values. */
  private double[][][] latest = {};

  private boolean hasPast;
  private double latestTime = Double.NaN;

  /** The time since which the statistics count. */
  private double since;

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
    State state = State.symbolic(equation, mesh.dimension());
    polynomials = new StatisticPolynomials(equation, state, statistics);
    shown =
        Stream.concat(
                FurtherFields.asTheyAre(derived.stream().map(Quantity::name).toList()).stream(),
                statistics.stream().map(own -> shown(own, equation, state)))
            .toList();
    ofDerived =
        new PointValues(mesh, equation, Vec.of(derived.stream().map(Quantity::value).toList()));
    ofStatistics = new PointValues(mesh, equation, polynomials.present());
  }

  private static Quantity shown(Statistic statistic, Equation equation, State state) {
    String name = statistic.field().name();
    Expr value =
        statistic.including(
            equation.fields(state).stream()
                .filter(own -> own.name().equals(name))
                .map(Quantity::value)
                .findFirst()
                .orElseGet(() -> Expr.symbol(name)));
    return new Quantity(
        statistic.name(),
        equation
            .ability(HasDryGround.class)
            .flatMap(has -> has.onDryGround(name, state))
            .map(value::max)
            .orElse(value));
  }

  @Override
  public List<Quantity> shown() {
    return shown;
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
            now[cell] = sampled(field, cell, time);
            next[cell] =
                restarts
                    ? Arrays.copyOf(now[cell], statistics.size())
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

  private double[][] sampled(Field field, int cell, double time) {
    double[][] coefficients;
    synchronized (field) {
      coefficients = field.coefficients(cell);
    }
    return ofStatistics.shownAt(
        cell, coefficients, time, polynomials.on(field.element(cell)).nodes());
  }

  /**
   * Takes the part of the step that lies before the start, and the rest's share of all time that
   * counts.
   */
  private double[][] advanced(int cell, double[][] now, double skipped, double share) {
    double[][] next = new double[statistics.size()][now[0].length];
    for (int k = 0; k < next.length; k++) {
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

  /** Takes the statistics along to a mesh's new cells, which hold this field. It is collective. */
  public void follow(MeshChange change, Function<Shape, Element> elements, Supplier<Field> moved) {
    if (statistics.isEmpty()) {
      return;
    }
    double[][][] rows =
        change.move(
            cell -> ObjectArrays.concat(kept[cell], latest[cell], double[].class),
            new StatisticTransfer(elements, polynomials),
            latestTime);
    Field field = moved.get();
    kept = new double[rows.length][statistics.size()][];
    latest = new double[rows.length][][];
    workers.run(
        rows.length,
        (worker, first, end) -> {
          for (int cell = first; cell < end; cell++) {
            latest[cell] = sampled(field, cell, latestTime);
            for (int k = 0; k < statistics.size(); k++) {
              kept[cell][k] =
                  following(rows[cell][k], rows[cell][statistics.size() + k], latest[cell][k]);
            }
          }
        });
  }

  /** Where a statistic has its field's present value, it takes that which the scheme has moved. */
  private static double[] following(double[] statistic, double[] present, double[] ofScheme) {
    double noise =
        ROUND_OFF * Arrays.stream(present).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    return IntStream.range(0, statistic.length)
        .mapToDouble(
            node ->
                Double.compare(present[node], ofScheme[node]) != 0
                        && DoubleMath.fuzzyEquals(statistic[node], present[node], noise)
                    ? ofScheme[node]
                    : statistic[node])
        .toArray();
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
    double[][] own = derivedAtNodes(field.element(cell), field.coefficients(cell), cell, time);
    return statistics.isEmpty() ? own : ObjectArrays.concat(own, kept[cell], double[].class);
  }

  private double[][] derivedAtNodes(
      Element element, double[][] coefficients, int cell, double time) {
    return derived.isEmpty()
        ? new double[0][]
        : ofDerived.shownAt(cell, coefficients, time, polynomials.on(element).nodes());
  }

  @Override
  public UnaryOperator<Field> appending(double time) {
    double[][][] past = kept;
    double[][][] present = latest;
    return field ->
        derived.isEmpty() && statistics.isEmpty()
            ? field
            : withRows(
                field,
                (cell, coefficients) -> {
                  Element element = field.element(cell);
                  double[][] rows =
                      statistics.isEmpty()
                          ? new double[0][]
                          : ObjectArrays.concat(past[cell], present[cell], double[].class);
                  return Stream.concat(
                          Stream.of(derivedAtNodes(element, coefficients, cell, time))
                              .map(polynomials.on(element)::plain),
                          IntStream.range(0, statistics.size())
                              .mapToObj(k -> polynomials.coefficients(element, rows, k)))
                      .toArray(double[][]::new);
                });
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
