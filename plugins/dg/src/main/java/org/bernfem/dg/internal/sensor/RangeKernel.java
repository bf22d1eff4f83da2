package org.bernfem.dg.internal.sensor;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.sensor.CellRecords.Entry;
import org.bernfem.dg.internal.term.Terms;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.geometry.ReferenceCell;
import org.bernfem.toolkit.internal.linear.Dense;

/** Records the ranges of one group's cells before and after an unlimited step, and their bulges. */
final class RangeKernel {
  /** The mean of a parabola over an interval is that of its ends less h²u''/12. */
  private static final double CURVATURE_PER_BULGE = 12;

  private final CellProgram cells;
  private final CellRecords records;
  private final Terms terms;
  private final int width;
  private final Buffer record;
  private final Routine ranges;
  private final Routine outerRange;

  RangeKernel(GalerkinKernels group, CellRecords records) {
    cells = group.cells();
    this.records = records;
    terms = group.pairs().lawTerms();
    width = cells.width();
    record = records.in(cells);
    ranges = cells.program().routine();
    appendRanges(cells.linearElement());
    if (width > 1) {
      appendBarStates(cells.linearElement());
    }
    outerRange = cells.program().routine();
    Loop outer = outerRange.loop("outer range", cells.reference().faces().nodeCount());
    widenOldRange(outer, group.faces().outerNodes().read(outer));
  }

  /** Records a batch's ranges and bulge. */
  Step measure() {
    return Step.of(ranges);
  }

  /** Widens the old range by the outer coefficients, which brings in a boundary's data. */
  Step includeOuterNodes() {
    return Step.of(outerRange);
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
    Optional<HasSource> source = cells.space().law().ability(HasSource.class);
    if (source.isPresent()) {
      Expr twoSteps = StageParameters.eulerStep(parameters).times(2);
      widenOldRange(loop, old.values().plus(cells.source(source.get(), loop, old).times(twoSteps)));
    }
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
            .tangent(loop, axis -> loop.constant(edge -> extent(linear, edges.get(edge), axis)));
    Vec normal = along.over(along.norm());
    ConservationLaw law = cells.space().law();
    Expr speed = law.waveSpeed(left, right, normal);
    Vec shift = law.flux(right, normal).minus(law.flux(left, normal)).over(speed);
    Vec bar =
        terms.changeLinks()
            ? terms
                .onLink(
                    cells.places().span(loop, first, second),
                    PairTerms.skew(
                        left,
                        right,
                        normal,
                        speed,
                        law.flux(left, normal),
                        law.flux(right, normal)))
                .pair()
                .left()
                .scaledBarState()
                .over(speed.times(2))
            : left.values().plus(right.values()).minus(shift).times(0.5);
    widenOldRange(loop, Vec.choose(speed.greaterThan(Expr.ZERO), bar, left.values()));
  }

  private static double extent(Element linear, SubcellGraph.Link edge, int axis) {
    return linear.node(edge.second())[axis] - linear.node(edge.first())[axis];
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

  private Vec levelled(Vec values) {
    return cells.space().balance().levelled(values);
  }
}
