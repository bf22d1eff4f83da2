package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.CellRange;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.schemes.internal.conservation.shared.cells.StageParameters;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinKernels;
import org.bernfem.schemes.internal.conservation.shared.galerkin.TargetRate;
import org.bernfem.schemes.internal.conservation.shared.limiting.LayerPairs;
import org.bernfem.schemes.internal.conservation.shared.limiting.PackedBounds;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.CellRecords.Entry;
import org.bernfem.toolkit.internal.geometry.ReferenceCell;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.layer.Layer;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.FaceLayout;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/** The routines that fill the {@link CellRecords} of one group. */
final class SensorKernels {
  /** The mean of a parabola over an interval is that of its ends less h²u''/12. */
  private static final double CURVATURE_PER_BULGE = 12;

  /** A cell whose least density is below this share of its greatest is not resolved. */
  private static final double HOLLOW = 0.1;

  private final CellProgram cells;
  private final FaceStates faces;
  private final TargetRate target;
  private final CellRecords records;
  private final VariableScales scales;
  private final Optional<Layer> layer;
  private final int width;
  private final Buffer record;
  private final Buffer scaleBuffer;
  private final JumpWeights weights;
  private final Routine jumps;
  private final OpenBoundaries openBoundaries;
  private final Routine positivity;
  private final Routine ranges;
  private final Routine outerRange;

  SensorKernels(
      GalerkinKernels group, CellRecords records, VariableScales scales, HasSensor sensor) {
    cells = group.cells();
    Element linear = cells.linearElement();
    faces = group.faces();
    target = group.target();
    this.records = records;
    this.scales = scales;
    layer = Layer.of(cells.space().law());
    width = cells.width();
    record = cells.program().argument();
    scaleBuffer = cells.program().parameters();
    weights = new JumpWeights(cells);
    jumps = buildJumps();
    openBoundaries = new OpenBoundaries(cells, record, records, sensor);
    positivity = buildPositivity();
    ranges = cells.program().routine();
    appendRanges(linear);
    if (width > 1) {
      appendBarStates(linear);
    }
    outerRange = cells.program().routine();
    Loop outer = outerRange.loop("outer range", cells.reference().faces().nodeCount());
    widenOldRange(outer, faces.outerNodes().read(outer));
  }

  /** Records a batch's jumps, once its face points are evaluated. */
  void measureJumps(Frame frame, Batch batch) {
    records.bind(frame, record, batch);
    scales.bind(frame, scaleBuffer);
    weights.bind(frame, batch);
    frame.run(jumps);
    openBoundaries.mark(frame, batch);
  }

  /** Records whether a batch's result is physical. */
  void measurePositivity(Frame frame, Batch batch) {
    records.bind(frame, record, batch);
    frame.run(positivity);
  }

  /** Records a batch's ranges and bulge. */
  void measureRanges(Frame frame, Batch batch) {
    records.bind(frame, record, batch);
    frame.run(ranges);
  }

  /** Widens the old range by the outer coefficients, which brings in a boundary's data. */
  void includeOuterNodes(Frame frame, Batch batch) {
    records.bind(frame, record, batch);
    frame.run(outerRange);
  }

  private Routine buildJumps() {
    Routine routine = cells.program().routine();
    FaceLayout layout = cells.reference().faces();
    Region squares = cells.scratch(width);
    squares.clear(routine, 1);
    Loop points = routine.loop("jumps", layout.pointCount());
    State inner = faces.innerPointState(points);
    points
        .at(squares.buffer())
        .add(
            0,
            levelled(inner.values().minus(faces.outerPointState(points, inner.place()).values()))
                .times(weights.of(points, layout::faceOfPoint))
                .map(Expr::squared));

    CellRange range = CellRange.of(cells, routine, this::withLevel);

    Loop cell = routine.loop("relative jumps", 1);
    Vec scale = VariableScales.at(cell.at(scaleBuffer), cells.state().read(cell));
    double perFace = (double) layout.faceCount() / layout.pointCount();
    Vec relative =
        squares
            .read(cell)
            .times(perFace)
            .plus(target.squaredRoughness(cell))
            .map(Expr::sqrt)
            .zip(scale, Expr::over);
    Loop.Cursor output = cell.at(record);
    output.set(records.slot(Entry.JUMP), relative);
    output.set(records.slot(Entry.SCALE), scale);
    Bounds ends = PackedBounds.unpack(range.read(cell));
    Vec least = ends.lower();
    Vec most = ends.upper();
    output.set(
        CellRecords.GREATEST_JUMP,
        Expr.choose(isHollow(least, most), Expr.of(Double.POSITIVE_INFINITY), greatest(relative)));
    output.set(CellRecords.SPAN, greatest(flowSpans(most.minus(least)).zip(scale, Expr::over)));
    return routine;
  }

  private Vec levelled(Vec values) {
    return Layer.levelled(cells.space().law(), values);
  }

  /** The values at node k in iteration k, with the level in place of an uneven bottom. */
  private Vec withLevel(Loop nodes) {
    Vec values = cells.state().read(nodes);
    return layer.isPresent() ? values.with(width - 1, Layer.level(values)) : values;
  }

  /** A lake varies in depth alone and dry ground in level alone, but a bore in both. */
  private Vec flowSpans(Vec spans) {
    return layer.isPresent()
        ? Layer.withoutBottom(
            spans.with(Layer.DEPTH, spans.get(Layer.DEPTH).min(spans.get(width - 1))))
        : spans;
  }

  /**
   * A density's coefficient can sink towards zero under a smooth, positive polynomial. Its wave
   * speed would then grow without bound, and the step shrink with it.
   */
  private Expr isHollow(Vec least, Vec most) {
    OptionalInt density = PositiveQuantities.carrier(cells.space().law(), cells.space().positive());
    return density.isEmpty()
        ? Expr.ZERO
        : most.get(density.getAsInt()).times(HOLLOW).greaterThan(least.get(density.getAsInt()));
  }

  private static Expr greatest(Vec values) {
    return values.components().stream().reduce(Expr::max).orElseThrow();
  }

  private Routine buildPositivity() {
    Routine routine = cells.program().routine();
    if (!cells.space().positive().isEmpty()) {
      routine.loop("clear", 1).at(record).set(CellRecords.VIOLATIONS, Expr.ZERO);
      Loop loop = routine.loop("violations", cells.nodeCount());
      Vec quantities =
          cells.space().positiveAt(cells.nodeState(loop).with(cells.result().read(loop)));
      loop.at(record)
          .add(
              CellRecords.VIOLATIONS,
              quantities
                  .map(value -> Expr.choose(value.atLeast(Expr.ZERO), Expr.ZERO, Expr.ONE))
                  .sum());
    }
    return routine;
  }

  private void appendRanges(Element linear) {
    Loop.Cursor start = ranges.loop("empty ranges", 1).at(record);
    Vec infinite = Vec.of(width, k -> Expr.of(Double.POSITIVE_INFINITY));
    List.of(Entry.OLD_MIN, Entry.NEW_MIN)
        .forEach(entry -> start.set(records.slot(entry), infinite));
    List.of(Entry.OLD_MAX, Entry.NEW_MAX)
        .forEach(entry -> start.set(records.slot(entry), infinite.negated()));
    start.set(records.slot(Entry.BULGE), Vec.zero(width));

    Loop loop = ranges.loop("ranges", cells.nodeCount());
    State old = cells.nodeState(loop);
    Loop.Cursor parameters = loop.at(cells.parameters());
    Vec stepped =
        StageParameters.eulerResult(
            parameters, cells.result().read(loop), cells.other().read(loop));
    widenOldRange(loop, old.values());
    cells
        .space()
        .law()
        .ability(HasSource.class)
        .ifPresent(
            law ->
                widenOldRange(
                    loop,
                    old.values()
                        .plus(
                            cells
                                .source(law, loop, old)
                                .times(StageParameters.eulerStep(parameters).times(2)))));
    Loop.Cursor output = loop.at(record);
    output.lower(records.slot(Entry.NEW_MIN), levelled(stepped));
    output.raise(records.slot(Entry.NEW_MAX), levelled(stepped));
    double[] weights = bulgeWeights(linear);
    output.add(
        records.slot(Entry.BULGE),
        levelled(old.values()).times(loop.constant(node -> weights[node])));
  }

  /** The cell's mean less that of its linear interpolant, scaled to -h²u''/p². */
  private double[] bulgeWeights(Element linear) {
    Element element = cells.reference().element();
    double[] weights = ReferenceCell.integrals(element);
    double[] vertexWeights = ReferenceCell.integrals(linear);
    for (int vertex = 0; vertex < linear.size(); vertex++) {
      weights[nodeAt(linear, vertex)] -= vertexWeights[vertex];
    }
    int degree = Math.max(1, element.degree());
    return Dense.scaled(
        CURVATURE_PER_BULGE / (element.shape().measure() * degree * degree), weights);
  }

  /**
   * A system's variables make new extrema wherever waves meet. The bar states between a cell's
   * vertices show how far that may go.
   */
  private void appendBarStates(Element linear) {
    List<SubcellGraph.Link> edges = linear.subcellGraph().links();
    Loop loop = ranges.loop("coarse bar states", edges.size());
    IntUnaryOperator first = edge -> nodeAt(linear, edges.get(edge).first());
    IntUnaryOperator second = edge -> nodeAt(linear, edges.get(edge).second());
    Place place = cells.places().node(loop, first);
    State left = new State(cells.state().read(loop, first), place);
    State right = new State(cells.state().read(loop, second), place);
    Vec along =
        cells
            .geometry()
            .tangent(
                loop,
                axis ->
                    loop.constant(
                        edge ->
                            linear.node(edges.get(edge).second())[axis]
                                - linear.node(edges.get(edge).first())[axis]));
    Vec normal = along.over(along.norm());
    ConservationLaw law = cells.space().law();
    Expr speed = law.waveSpeed(left, right, normal);
    Vec shift = law.flux(right, normal).minus(law.flux(left, normal)).over(speed);
    Vec bar =
        layer.isPresent()
            ? LayerPairs.terms(layer.get(), left, right, normal, speed)
                .pair()
                .left()
                .scaledBarState()
                .over(speed.times(2))
            : left.values().plus(right.values()).minus(shift).times(0.5);
    widenOldRange(loop, Vec.choose(speed.greaterThan(Expr.ZERO), bar, left.values()));
  }

  private int nodeAt(Element linear, int vertex) {
    double[] values = cells.reference().element().values(linear.node(vertex));
    return IntStream.range(0, values.length)
        .boxed()
        .max(Comparator.comparingDouble(node -> values[node]))
        .orElseThrow();
  }

  private void widenOldRange(Loop loop, Vec values) {
    Loop.Cursor output = loop.at(record);
    output.lower(records.slot(Entry.OLD_MIN), levelled(values));
    output.raise(records.slot(Entry.OLD_MAX), levelled(values));
  }
}
