package org.bernfem.schemes.internal.conservation.enriched;

import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinPasses;
import org.bernfem.schemes.internal.shared.Steps;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.schemes.internal.conservation.shared.averages.CellMeans;
import org.bernfem.schemes.internal.conservation.shared.averages.LimitedAverages;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.CellValues;
import org.bernfem.schemes.internal.conservation.shared.cells.LimiterLoops;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.continuous.SharedNodes;
import org.bernfem.schemes.internal.conservation.shared.law.FluxAnalysis;
import org.bernfem.schemes.internal.conservation.shared.pairs.StepRates;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/** The limited rate of the continuous part, from the nodal values in the passes: section 5.3. */
final class NodalRate {
  private final GalerkinPasses passes;
  private final Continuity continuity;
  private final Limits limits;

  /** Each cell's own {@link ElementGraph#SLOTS} at its nodes. */
  private final double[] terms;

  private final double[] ranges;
  private final double[] viscosities;
  private final double[] lowOrder;
  private final double[] total;
  private final Maxima fastest;
  private final Steps speedSteps = new Steps();
  private final Steps steps = new Steps();

  /**
   * What the nodes must keep.
   *
   * @param limiters none for the high-order scheme
   * @param bounds how local bounds are kept, if they are
   */
  record Limits(
      List<ElementLimiter> limiters,
      Optional<LimitedAverages.Correction> bounds,
      Optional<HasEntropyBound> entropy) {}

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
      double[] rates) {
    this.passes = passes;
    this.continuity = continuity;
    this.limits = limits;
    BatchLayout layout = passes.space().layout();
    terms = layout.newArray(ElementGraph.SLOTS);
    ranges = layout.newArray(2);
    viscosities = layout.newArray(1);
    lowOrder = layout.newArray(1);
    total = layout.newArray(1);
    fastest = new Maxima(passes, 1);
    SharedNodes.OfWidth scalars = continuity.nodes().ofWidth(1);
    SharedNodes.OfWidth bounds = continuity.nodes().ofWidth(2);
    speedSteps.add(new FieldPass(passes, this::writeViscosities)); speedSteps.add(() -> scalars.sum(viscosities)); speedSteps.add(new FieldPass(passes, this::writeSpeeds));
    steps.add(new FieldPass(passes, pass -> writeTerms(pass, averages, rates)));
    if (isFct()) {
      steps.add(() -> scalars.sum(lowOrder));
    }
    if (limits.bounds().isPresent()) {
      steps.add(new FieldPass(passes, isFct() ? this::writePredictedRanges : this::writeBarRanges));
      steps.add(() -> bounds.widen(ranges));
    }
    steps.add(new FieldPass(passes, this::writeTotal));
    steps.add(() -> scalars.sum(total));
  }

  /** The longest Euler step that keeps the nodes' bounds, (43). It is collective. */
  double stepBound() {
    return fastest.stepBoundFrom(speedSteps);
  }

  /** It is collective. */
  void compute() {
    steps.run();
  }

  /** The computed rate at node k, in iteration k. */
  Vec rate(FieldPass.Draft pass, Loop nodes) {
    return pass.field(total, 1).read(nodes).over(lumpedMass(pass, nodes));
  }

  private boolean isFct() {
    return limits.bounds().equals(Optional.of(LimitedAverages.Correction.FCT));
  }

  private Expr lumpedMass(FieldPass.Draft pass, Loop nodes) {
    return pass.field(continuity.lumpedMasses(), 1).read(nodes).get(0);
  }

  private ElementGraph graph(FieldPass.Draft pass) {
    return new ElementGraph(pass, passes.withOwnPairs(pass).pairs());
  }

  private void writeViscosities(FieldPass.Draft pass) {
    Region sums = pass.field(viscosities, 1);
    sums.clear(pass.routine(), pass.cells().nodeCount());
    graph(pass).addViscosities(sums);
  }

  private void writeSpeeds(FieldPass.Draft pass) {
    Loop nodes = pass.overNodes("node step");
    Expr reaction = StepRates.reactionRate(passes.space().law(), pass.cells().nodeState(nodes));
    fastest.includeStrictly(
        pass.cells(),
        nodes,
        0,
        pass.field(viscosities, 1)
            .read(nodes)
            .over(lumpedMass(pass, nodes))
            .plus(Vec.of(reaction)));
  }

  private void writeTerms(FieldPass.Draft pass, CellValues averages, double[] rates) {
    Region own = pass.field(terms, ElementGraph.SLOTS);
    own.clear(pass.routine(), pass.cells().nodeCount());
    ElementGraph graph = graph(pass);
    graph.addTerms(own, pass.field(rates, 2), limits.entropy());
    Function<Loop, Vec> mean = CellMeans.of(pass, pass.cells().state());
    graph.addEnrichment(
        own, loop -> pass.values(averages).readFirst(loop).get(0).minus(mean.apply(loop).get(0)));
    if (isFct()) {
      Loop nodes = pass.overNodes("low-order terms");
      pass.field(lowOrder, 1)
          .each(nodes)
          .set(0, own.read(nodes).get(ElementGraph.LOW_ORDER).plus(source(pass, nodes)));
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
    Vec rate =
        law.ability(HasSource.class)
            .map(has -> has.source(symbolic))
            .orElse(Vec.zero(1))
            .minus(Vec.of(divergence));
    Expr value = pass.cells().nodeState(nodes).evaluate(law.variables(), rate).get(0);
    return value.times(pass.cells().geometry().lumpedMass(nodes));
  }

  /** A node's bounds hold its value and the bar state that each of its cells gives it. */
  private void writeBarRanges(FieldPass.Draft pass) {
    Loop nodes = pass.overNodes("bar range");
    Expr value = pass.cells().state().read(nodes).get(0);
    Vec own = pass.field(terms, ElementGraph.SLOTS).read(nodes);
    Expr viscosity = own.get(ElementGraph.VISCOSITY);
    Expr bar =
        value.plus(
            Expr.choose(
                viscosity.greaterThan(Expr.ZERO),
                own.get(ElementGraph.LOW_ORDER).over(viscosity),
                Expr.ZERO));
    pass.field(ranges, 2).each(nodes).set(0, Vec.of(value.min(bar), value.max(bar)));
  }

  private void writePredictedRanges(FieldPass.Draft pass) {
    CellRange.write(pass, loop -> Vec.of(predicted(pass, loop)), pass.field(ranges, 2));
  }

  private Expr predicted(FieldPass.Draft pass, Loop nodes) {
    Expr rate = pass.field(lowOrder, 1).read(nodes).get(0).over(lumpedMass(pass, nodes));
    return pass.cells().state().read(nodes).get(0).plus(rate.times(pass.stepSize(nodes)));
  }

  private void writeTotal(FieldPass.Draft pass) {
    Region own = pass.field(terms, ElementGraph.SLOTS);
    Optional<Function<Loop, Expr>> excess =
        limits.entropy().map(bound -> appendEntropyExcess(pass, bound));
    Region contributions = pass.cells().scratch(3);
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
    contributions
        .each(nodes)
        .set(0, Vec.of(numbers.get(ElementGraph.RAW), room.get(0).min(0), room.get(1).max(0)));
    for (ElementLimiter limiter : limits.limiters()) {
      LimiterLoops.append(limiter, pass.cells(), pass.routine(), contributions);
    }
    Loop last = pass.overNodes("limited terms");
    pass.field(total, 1)
        .each(last)
        .set(
            0,
            own.read(last)
                .get(ElementGraph.LOW_ORDER)
                .plus(contributions.read(last).get(0))
                .plus(source(pass, last)));
  }

  /** The least and the greatest contribution that keep a node within its bounds. */
  private Vec room(FieldPass.Draft pass, Loop nodes, Vec numbers) {
    if (limits.bounds().isEmpty()) {
      return Vec.constant(-LimitedAverages.UNBOUNDED, LimitedAverages.UNBOUNDED);
    }
    Vec range = pass.field(ranges, 2).read(nodes);
    if (isFct()) {
      Expr from = predicted(pass, nodes);
      return range
          .map(end -> end.minus(from))
          .times(pass.cells().geometry().lumpedMass(nodes).over(pass.stepSize(nodes)));
    }
    Expr value = pass.cells().state().read(nodes).get(0);
    return range.map(
        end ->
            end.minus(value)
                .times(numbers.get(ElementGraph.VISCOSITY))
                .minus(numbers.get(ElementGraph.LOW_ORDER)));
  }

  /** How far the entropy variable of node k lies above the mean of its cell's, in iteration k. */
  private Function<Loop, Expr> appendEntropyExcess(FieldPass.Draft pass, HasEntropyBound bound) {
    CellProgram cells = pass.cells();
    ConservationLaw law = cells.space().law();
    ConvexEntropy entropy =
        new ConvexEntropy(law, bound.entropy(State.symbolic(law, cells.reference().dimension())));
    Region variables = cells.scratch(1);
    Region mean = pass.total(1);
    Loop nodes = pass.overNodes("entropy variables");
    Vec own = entropy.variables(cells.nodeState(nodes));
    variables.each(nodes).set(0, own);
    mean.atFirst(nodes).add(0, own.over(Expr.of(cells.nodeCount())));
    return loop -> variables.read(loop).minus(mean.readFirst(loop)).get(0);
  }
}
