package org.bernfem.dg.internal.stage;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * Keeps diffusing variables within constant bounds by whole faces and cells, in the place of a
 * chain's last limiters. Diffusion flows through nodes that sit at a bound, as at an absorbing
 * wall, which no pair by itself could admit.
 *
 * <p>Between two cells, only the face's total flux is limited. The nodes share it by their room,
 * which with the low-order scheme gives them safe bar states. All other fluxes concern the cell
 * alone, and take one factor, as in Zhang and Shu's scaling.
 */
final class CellwiseBounds {
  /** What is not taken of a room keeps round-off from passing the bound. */
  private static final double TAKEN = 1 - 1e-12;

  private final CellProgram cells;
  private final Pairs pairs;
  private final int width;
  private final double[] lower;
  private final double[] upper;

  /** Each node's sum of its scaled bar states, and then that of its fluxes. */
  private final Region bars;

  /** The cell's sums of its bar states and of their weights, and then what other cells give it. */
  private final Region total;

  private CellwiseBounds(CellProgram cells, Pairs pairs, double[] lower, double[] upper) {
    this.cells = cells;
    this.pairs = pairs;
    this.lower = lower;
    this.upper = upper;
    width = cells.width();
    bars = cells.scratch(2 * width);
    total = cells.scratch(2 * width + 1);
  }

  /**
   * It serves where each positive quantity bounds one variable by a constant, and the flux divides
   * by none. The coarse side of a hanging face needs its pairs limited one by one.
   */
  static Optional<CellwiseBounds> of(CellProgram cells, Pairs pairs, LimiterChain chain) {
    DiscreteSpace space = cells.space();
    if (space.law().ability(HasDiffusion.class).isEmpty()
        || chain.beforePositivity().equals(chain)
        || space.positive().isEmpty()
        || cells.hangingFaces().isPresent()
        || (cells.width() > 1
            && PositiveQuantities.carrier(
                    space.law(), space.positive(), cells.reference().dimension())
                .isPresent())) {
      return Optional.empty();
    }
    double[] lower = Dense.filled(cells.width(), Double.NEGATIVE_INFINITY);
    double[] upper = Dense.filled(cells.width(), Double.POSITIVE_INFINITY);
    for (Quantity quantity : space.positive()) {
      List<String> symbols = List.copyOf(quantity.value().symbols());
      int variable = symbols.size() == 1 ? space.law().variables().indexOf(symbols.get(0)) : -1;
      if (variable < 0 || !quantity.value().derivative(symbols.get(0)).symbols().isEmpty()) {
        return Optional.empty();
      }
      double[] line =
          new Evaluator(
                  symbols, Vec.of(quantity.value(), quantity.value().derivative(symbols.get(0))))
              .at(0);
      double root = -line[0] / line[1];
      if (line[1] > 0) {
        lower[variable] = Math.max(lower[variable], root);
      } else {
        upper[variable] = Math.min(upper[variable], root);
      }
    }
    return Optional.of(new CellwiseBounds(cells, pairs, lower, upper));
  }

  void appendClearing(Routine routine) {
    bars.clear(routine, cells.nodeCount());
    total.clear(routine, 1);
  }

  /** Notes a pair's left side, with the flux that it gains. */
  void add(Loop loop, IntUnaryOperator node, Pair pair, Vec flux) {
    bars.at(loop, node).add(0, pair.left().scaledBarState().concat(flux));
    total.atFirst(loop).add(0, weighted(pair));
  }

  /** The same for both sides of link k, in iteration k. */
  void addLink(Loop links, Pair pair, Vec flux) {
    add(links, pairs::first, pair, flux);
    add(links, pairs::second, pair.reversed(), flux.negated());
  }

  private static Vec weighted(Pair pair) {
    return pair.left().scaledBarState().concat(Vec.of(pair.viscosity().times(2)));
  }

  /**
   * Appends the limiting of the faces between cells.
   *
   * @param pair that of face node k in iteration k, and likewise its flux
   * @param isLimited whether face k is, in iteration k
   * @return an entry for each face, with what it withholds
   */
  Region appendFaces(
      Routine routine,
      Function<Loop, Pair> pair,
      Function<Loop, Vec> flux,
      Function<Loop, Expr> isLimited) {

    Region left =
        cells.sumByFace(routine, "left bars", width + 1, loop -> weighted(pair.apply(loop)));
    Region right =
        cells.sumByFace(
            routine, "right bars", width + 1, loop -> weighted(pair.apply(loop).reversed()));
    Region fluxes = cells.sumByFace(routine, "face fluxes", width, flux);
    CellConstants isBoundary =
        new CellConstants(cells, cell -> cells.space().boundaryMasks(cell, any -> true));

    Loop loop = routine.loop("face bounds", cells.reference().faces().faceCount());
    Vec wanted = Vec.choose(isBoundary.get(loop, face -> face), Vec.zero(width), fluxes.read(loop));
    Vec allowed =
        Vec.of(
            width,
            k ->
                within(k, right.read(loop), within(k, left.read(loop), wanted.get(k)).negated())
                    .negated());
    Vec passed = Vec.choose(isLimited.apply(loop), allowed, wanted);
    Region withheld = cells.scratch(width);
    withheld.each(loop).set(0, wanted.minus(passed));
    total.atFirst(loop).add(width + 1, passed);
    return withheld;
  }

  /** As much of a variable's gain as keeps it within its bounds, given weighted bar states. */
  private Expr within(int variable, Vec weighted, Expr gain) {
    Expr value = weighted.get(variable);
    Expr weight = weighted.get(width);
    Expr above =
        Double.isFinite(lower[variable])
            ? gain.max(weight.times(lower[variable]).minus(value).min(0).times(TAKEN))
            : gain;
    return Double.isFinite(upper[variable])
        ? above.min(weight.times(upper[variable]).minus(value).max(0).times(TAKEN))
        : above;
  }

  /** Appends the nodes' limiting, and adds each one's gain to its limited rate times its mass. */
  void appendNodes(Routine routine, Region outflow, Region assembled) {
    Region safe = cells.scratch(2 * width);
    Region shares = cells.scratch(width);
    shares.each(routine.loop("first shares", 1)).set(0, Vec.of(width, k -> Expr.ONE));
    Loop finding = routine.loop("shares in bounds", cells.nodeCount());
    Vec start = safeBarState(finding, outflow.read(finding).get(0));
    Vec own = bars.read(finding);
    Vec rest = own.slice(0, width).plus(own.slice(width, 2 * width)).minus(start);
    Vec weighted = start.concat(outflow.read(finding));
    safe.each(finding).set(0, start.concat(rest));
    shares
        .atFirst(finding)
        .lower(
            0,
            Vec.of(
                width,
                k -> {
                  Expr allowed = within(k, weighted, rest.get(k));
                  return Expr.choose(
                      allowed.equalTo(rest.get(k)), Expr.ONE, allowed.over(rest.get(k)));
                }));
    Loop nodes = routine.loop("limited bar states", cells.nodeCount());
    Vec parts = safe.read(nodes);
    Vec limited =
        parts
            .slice(0, width)
            .plus(parts.slice(width, 2 * width).zip(shares.readFirst(nodes), Expr::times));
    assembled
        .each(nodes)
        .add(0, limited.minus(cells.state().read(nodes).times(outflow.read(nodes).get(0))));
  }

  /** That of the low-order scheme at node k in iteration k, with its share of the faces' fluxes. */
  private Vec safeBarState(Loop nodes, Expr weight) {
    Vec sums = total.readFirst(nodes);
    Expr allWeight = sums.get(width);
    return Vec.of(
        width,
        k -> {
          Expr own = bars.read(nodes).get(k);
          DoubleFunction<Expr> shareOfRoom =
              bound ->
                  Double.isFinite(bound)
                      ? own.minus(weight.times(bound))
                          .abs()
                          .over(
                              sums.get(k)
                                  .minus(allWeight.times(bound))
                                  .abs()
                                  .max(Double.MIN_NORMAL))
                          .min(1)
                      : weight.over(allWeight.max(Double.MIN_NORMAL));
          Expr gain = sums.get(width + 1 + k);
          return own.plus(
              gain.times(
                  Expr.choose(
                      gain.lessThan(Expr.ZERO),
                      shareOfRoom.apply(lower[k]),
                      shareOfRoom.apply(upper[k]))));
        });
  }
}
