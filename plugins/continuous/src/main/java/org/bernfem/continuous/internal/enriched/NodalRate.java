package org.bernfem.continuous.internal.enriched;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.continuous.internal.averages.CellMeans;
import org.bernfem.continuous.internal.averages.LimitedAverages;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.dg.internal.limiting.CellRange;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/** The limited rate of the continuous part, from the nodal values in the passes: section 5.3. */
final class NodalRate {
  private final GalerkinPasses passes;
  private final Continuity continuity;
  private final Limits limits;

  /** Each cell's own {@link ElementGraph#SLOTS} at its nodes. */
  private final double[] terms;

  private final NodeField ranges;
  private final NodeField lowOrder;
  private final NodeField total;
  private final Steps steps = new Steps();
  private final Steps speedSteps = new Steps();
  private final NodeField viscosities;
  private final Maxima fastest;

  /**
   * What the nodes must keep.
   *
   * @param limiters none for the high-order scheme
   * @param bounds how local bounds are kept, if they are
   */
  record Limits(
      List<ElementLimiter> limiters,
      Optional<LimitedAverages.Correction> bounds,
      Optional<HasEntropyBound> entropy,
      boolean limitsBoundary) {}

  /**
   * Adds the routines.
   *
   * @param averages each cell's first number is its average
   * @param rates as {@link ElementGraph#addTerms} takes them
   */
  NodalRate(
      GalerkinPasses passes,
      Continuity continuity,
      Limits limits,
      CellValues averages,
      NodeField rates) {
    this.passes = passes;
    this.continuity = continuity;
    this.limits = limits;
    terms = passes.newField(ElementGraph.SLOTS);
    ranges = continuity.nodes().newField(2);

    lowOrder = continuity.nodes().newField(1);
    total = continuity.nodes().newField(1);

    steps.add(new FieldPass(passes, pass -> writeTerms(pass, averages, rates)));
    if (isFct()) {
      steps.add(lowOrder::sum);
    }
    if (limits.bounds().isPresent()) {
      steps.add(new FieldPass(passes, isFct() ? this::writePredictedRanges : this::writeBarRanges));
      steps.add(ranges::widen);
    }
    steps.add(new FieldPass(passes, this::writeTotal));
    steps.add(total::sum);
    viscosities = continuity.nodes().newField(1);
    fastest = new Maxima(passes, 1);
    speedSteps.add(new FieldPass(passes, this::writeViscosities));
    speedSteps.add(viscosities::sum);
    speedSteps.add(new FieldPass(passes, this::writeSpeeds));
  }

  /** The longest Euler step that keeps the nodes' bounds, (43). It is collective. */
  double stepBound() {
    return fastest.stepBoundFrom(speedSteps);
  }

  private void writeViscosities(FieldPass.Draft pass) {
    Region sums = viscosities.in(pass);
    sums.clear(pass.routine(), pass.cells().nodeCount());
    new ElementGraph(pass, passes.withOwnPairs(pass).pairs()).addViscosities(sums);
  }

  private void writeSpeeds(FieldPass.Draft pass) {
    Loop nodes = pass.overNodes("node step");
    Expr reaction = Sources.reactionRate(passes.space().law(), pass.cells().nodeState(nodes));
    Expr mass = lumpedMass(pass, nodes);
    Vec speed = viscosities.in(pass).read(nodes).over(mass).plus(Vec.of(reaction));
    fastest.includeStrictly(pass.cells(), nodes, 0, speed);
  }

  /** It is collective. */
  void compute() {
    steps.run();
  }

  /** Appends the stage with the computed rate. */
  void writeStage(FieldPass.Draft pass) {
    Loop nodes = pass.overNodes("nodal stage");
    Vec rate = total.in(pass).read(nodes).over(lumpedMass(pass, nodes));
    pass.cells().writeStage(nodes, Expr.ONE, rate);
  }

  private boolean isFct() {
    return limits.bounds().equals(Optional.of(LimitedAverages.Correction.FCT));
  }

  private Expr lumpedMass(FieldPass.Draft pass, Loop nodes) {
    return pass.field(continuity.lumpedMasses(), 1).read(nodes).get(0);
  }

  private void writeTerms(FieldPass.Draft pass, CellValues averages, NodeField rates) {
    Region own = pass.field(terms, ElementGraph.SLOTS);
    own.clear(pass.routine(), pass.cells().nodeCount());
    ElementGraph graph = new ElementGraph(pass, passes.withOwnPairs(pass).pairs());
    graph.addTerms(own, rates.in(pass), limits.entropy());
    Function<Loop, Vec> mean = CellMeans.of(pass, pass.cells().state());
    graph.addEnrichment(
        own, loop -> pass.values(averages).readFirst(loop).get(0).minus(mean.apply(loop).get(0)));
    if (isFct()) {
      Loop nodes = pass.overNodes("low-order terms");
      Expr sum = own.read(nodes).get(ElementGraph.LOW_ORDER).plus(source(pass, nodes));
      lowOrder.in(pass).each(nodes).set(0, sum);
    }
  }

  /** The law's source, and what a flux that depends on position compresses, times the mass. */
  private Expr source(FieldPass.Draft pass, Loop nodes) {
    ConservationLaw law = passes.space().law();
    int dimension = passes.space().mesh().dimension();
    State symbolic = State.symbolic(law, dimension);
    Vec fluxes = FluxAnalysis.fluxes(law, symbolic);
    Expr divergence =
        Vec.of(dimension, axis -> fluxes.get(axis).derivative(Place.SYMBOLS.get(axis))).sum();
    Vec rate = Sources.at(law, symbolic).minus(Vec.of(divergence));
    Expr value = pass.cells().nodeState(nodes).evaluate(law.variables(), rate).get(0);
    return value.times(pass.cells().geometry().lumpedMass(nodes));
  }

  /** A node's bounds hold its value and the bar state that each of its cells gives it. */
  private void writeBarRanges(FieldPass.Draft pass) {
    Loop nodes = pass.overNodes("bar range");
    Expr value = pass.cells().state().read(nodes).get(0);
    Vec own = pass.field(terms, ElementGraph.SLOTS).read(nodes);
    Expr viscosity = own.get(ElementGraph.VISCOSITY);
    Expr change = own.get(ElementGraph.LOW_ORDER).over(viscosity);
    Expr bar = value.plus(Expr.choose(viscosity.greaterThan(Expr.ZERO), change, Expr.ZERO));
    ranges.in(pass).each(nodes).set(0, Vec.of(value.min(bar), value.max(bar)));
  }

  private void writePredictedRanges(FieldPass.Draft pass) {
    CellRange.of(pass.cells(), pass.routine(), loop -> Vec.of(predicted(pass, loop)))
        .spread(ranges.in(pass));
  }

  private Expr predicted(FieldPass.Draft pass, Loop nodes) {
    Expr rate = lowOrder.in(pass).read(nodes).get(0).over(lumpedMass(pass, nodes));
    return pass.cells().state().read(nodes).get(0).plus(rate.times(pass.stepSize(nodes)));
  }

  private void writeTotal(FieldPass.Draft pass) {
    Region own = pass.field(terms, ElementGraph.SLOTS);
    Optional<Function<Loop, Expr>> excess =
        limits.entropy().map(bound -> appendEntropyExcess(pass, bound));
    Contributions contributions = new Contributions(pass.cells(), pass.routine());
    Loop nodes = pass.overNodes("capacities");
    Vec numbers = own.read(nodes);
    Vec room = room(pass, nodes, numbers);
    if (excess.isPresent()) {
      // (50) bounds the contribution on the side on which it produces entropy.
      Expr above = excess.get().apply(nodes);
      Expr most = numbers.get(ElementGraph.BUDGET).over(above);
      room =
          Vec.of(
              Expr.choose(above.lessThan(Expr.ZERO), room.get(0).max(most), room.get(0)),
              Expr.choose(above.greaterThan(Expr.ZERO), room.get(1).min(most), room.get(1)));
    }
    contributions.setRaw(nodes, numbers.get(ElementGraph.RAW));
    contributions.setRoom(nodes, room);
    contributions.limit(limits.limiters());
    Loop last = pass.overNodes("limited terms");
    Expr limited = own.read(last).get(ElementGraph.LOW_ORDER).plus(contributions.value(last));
    total.in(pass).each(last).set(0, limited.plus(source(pass, last)));
  }

  /** The least and the greatest contribution that keep a node within its bounds. */
  private Vec room(FieldPass.Draft pass, Loop nodes, Vec numbers) {
    if (limits.bounds().isEmpty()) {
      return PackedBounds.unbounded(1);
    }
    Vec range = ranges.in(pass).read(nodes);
    if (!limits.limitsBoundary()) {
      range =
          range.plus(
              PackedBounds.unbounded(1).times(pass.boundaryNodes().get(nodes, node -> node)));
    }
    if (isFct()) {
      Expr from = predicted(pass, nodes);
      Expr scale = pass.cells().geometry().lumpedMass(nodes).over(pass.stepSize(nodes));
      return range.map(end -> end.minus(from)).times(scale);
    }
    Expr value = pass.cells().state().read(nodes).get(0);
    Expr viscosity = numbers.get(ElementGraph.VISCOSITY);
    Expr lowOrder = numbers.get(ElementGraph.LOW_ORDER);
    return range.map(end -> end.minus(value).times(viscosity).minus(lowOrder));
  }

  /** How far the entropy variable of node k lies above the mean of its cell's, in iteration k. */
  private Function<Loop, Expr> appendEntropyExcess(FieldPass.Draft pass, HasEntropyBound bound) {
    CellProgram cells = pass.cells();
    ConvexEntropy entropy = cells.space().services().entropyOf(bound);
    Region variables = cells.scratch(1);
    Region mean = pass.total(1);
    Loop nodes = pass.overNodes("entropy variables");
    Vec own = entropy.variables(cells.nodeState(nodes));
    variables.each(nodes).set(0, own);
    mean.atFirst(nodes).add(0, own.over(Expr.of(cells.nodeCount())));
    return loop -> variables.read(loop).minus(mean.readFirst(loop)).get(0);
  }
}
