package org.bernfem.continuous.internal.enriched;

import com.google.common.primitives.Doubles;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.geometry.CellIntegrals;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Appends the terms of a cell's nodes among themselves: those of the low-order scheme (34), and
 * what (37) adds to them. Every two nodes of the cell are a pair.
 */
final class ElementGraph {
  /** The slots of a node: the low-order terms, and twice their viscosities. */
  static final int LOW_ORDER = 0;

  static final int VISCOSITY = 1;

  /** The antidiffusive contribution, and the entropy that it may produce. */
  static final int RAW = 2;

  static final int BUDGET = 3;
  static final int SLOTS = 4;

  private final FieldPass.Draft pass;
  private final CellProgram cells;
  private final Pairs pairs;
  private final int[] firsts;
  private final int[] seconds;

  /** For each pair the gradient each way, then the mass. */
  private final CellConstants numbers;

  private final int directionSize;

  ElementGraph(FieldPass.Draft pass, Pairs pairs) {
    this.pass = pass;
    this.pairs = pairs;
    cells = pass.cells();
    int size = cells.nodeCount();
    firsts =
        IntStream.range(0, size)
            .flatMap(node -> IntStream.range(node + 1, size).map(other -> node))
            .toArray();
    seconds = IntStream.range(0, size).flatMap(node -> IntStream.range(node + 1, size)).toArray();
    directionSize = cells.reference().dimension() + 1;
    numbers = pass.constants(this::compute);
  }

  private double[] compute(int cell) {
    Element element = cells.reference().element();
    CellMap map = cells.space().mesh().map(cell);
    CellIntegrals integrals = new CellIntegrals(map, element.quadrature(1 + map.order()));
    double[][][] gradients = integrals.gradients(element);
    double[][] mass = integrals.products(element, element);
    return Dense.flat(
        Dense.rows(
            firsts.length,
            pair ->
                Doubles.concat(
                    Direction.stored(gradients[firsts[pair]][seconds[pair]]),
                    Direction.stored(gradients[seconds[pair]][firsts[pair]]),
                    new double[] {mass[firsts[pair]][seconds[pair]]})));
  }

  /** Adds the viscosities alone, to a region of one slot. */
  void addViscosities(Region into) {
    Loop loop = pass.routine().loop("node speeds", firsts.length);
    Expr viscosity = terms(loop).pair().viscosity().times(2);
    into.at(loop, this::first).add(0, viscosity);
    into.at(loop, this::second).add(0, viscosity);
    addBoundary(into, terms -> Vec.of(terms.pair().viscosity().times(2)));
  }

  /**
   * Adds all {@link #SLOTS}.
   *
   * @param rates the sums at each node of the cells' high-order terms and of their measures, (23)
   */
  void addTerms(Region into, Region rates, Optional<HasEntropyBound> entropy) {
    Loop loop = pass.routine().loop("node pairs", firsts.length);
    PairTerms terms = terms(loop);
    Pair pair = terms.pair();
    Expr diffusion = terms.antidiffusion().get(0).negated();
    Expr rateJump =
        quotient(rates.read(loop, this::first)).minus(quotient(rates.read(loop, this::second)));
    Expr raw = rateJump.times(number(loop, 2 * directionSize)).minus(diffusion);
    // The Q of (50) are half of those that a pair limiter has.
    Vec budgets =
        entropy
            .map(bound -> Vec.of(bound.budget(pair), bound.budget(pair.reversed())).times(0.5))
            .map(both -> pairs.reusing(loop, this::first, this::second, pair, both))
            .orElse(Vec.zero(2));
    Expr viscosity = pair.viscosity().times(2);
    Expr ofFirst = diffusion.minus(terms.leftDifference().get(0));
    into.at(loop, this::first).add(0, Vec.of(ofFirst, viscosity, raw, budgets.get(0)));
    Expr ofSecond = diffusion.plus(terms.rightDifference().get(0)).negated();
    into.at(loop, this::second).add(0, Vec.of(ofSecond, viscosity, raw.negated(), budgets.get(1)));
    addBoundary(
        into,
        face ->
            Vec.of(
                face.antidiffusion().plus(face.leftDifference()).get(0).negated(),
                face.pair().viscosity().times(2)));
  }

  /** Adds the last term of (37), by which the cell's constant moves its nodes. */
  void addEnrichment(Region into, Function<Loop, Expr> constant) {
    ConservationLaw law = cells.space().law();
    Quadrature rule = cells.reference().rule();
    Region values = pass.map("values", rule.evaluation(), cells.state());
    Region speeds = cells.scratch(cells.reference().dimension());
    Loop points = pass.overPoints("flux derivatives");
    State symbolic = State.symbolic(law, speeds.width());
    Vec derivatives =
        FluxAnalysis.fluxes(law, symbolic).map(flux -> flux.derivative(law.variables().get(0)));
    Vec velocity =
        new State(values.read(points), cells.places().volumePoint(points))
            .evaluate(law.variables(), derivatives);
    speeds.each(points).set(0, cells.inReference(points, velocity));
    Region moments =
        pass.map("enrichment moments", rule.gradientMoments(), new Region(speeds.buffer(), 0, 1));
    Loop nodes = pass.overNodes("enrichment");
    into.each(nodes).add(RAW, moments.read(nodes).times(constant.apply(nodes)));
  }

  private void addBoundary(Region into, Function<PairTerms, Vec> ofPair) {
    if (cells.space().boundaries().all().isEmpty()) {
      return;
    }
    CellConstants isBoundary = pass.boundaryFaces();
    Loop loop = pairs.overFaceNodes(pass.routine(), "boundary nodes");
    Vec terms = ofPair.apply(pairs.face(loop));
    into.at(loop, pairs::inner)
        .add(0, terms.times(isBoundary.get(loop, cells.reference().faces()::faceOfNode)));
  }

  private PairTerms terms(Loop loop) {
    Direction along = Direction.of(Vec.of(directionSize, k -> number(loop, k)));
    Direction against = Direction.of(Vec.of(directionSize, k -> number(loop, directionSize + k)));
    return pairs.between(loop, this::first, this::second, along, against);
  }

  private Expr number(Loop loop, int offset) {
    return numbers.get(loop, pair -> pair * (2 * directionSize + 1) + offset);
  }

  private static Expr quotient(Vec sums) {
    return sums.get(0).over(sums.get(1));
  }

  private int first(int pair) {
    return firsts[pair];
  }

  private int second(int pair) {
    return seconds[pair];
  }
}
