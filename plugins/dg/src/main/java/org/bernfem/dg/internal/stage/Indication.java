package org.bernfem.dg.internal.stage;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.IndicatedLimiter;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.cell.Neighbourhood;
import org.bernfem.dg.internal.cell.SymbolicCell;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * Decides before some stages how strongly each cell is limited, and whether it can be spared the
 * limited stage.
 *
 * <p>It is spared if its strengths are zero, and no positive quantity is at stake in it or across a
 * face. A face is limited if one is at stake on either side, so both sides agree.
 */
final class Indication {
  /** A quantity is at stake where its least value is no more than this share of its greatest. */
  private static final double AT_STAKE = 0.3;

  /**
   * A face starts to give way at this indicator on either side, so that 1 is the low-order scheme.
   */
  private static final double FACE_GIVES_WAY = 0.9;

  private final List<IndicatedLimiter> limiters;
  private final boolean isSelective;
  private final boolean hasBounds;

  /** Each limiter's indicator, and then whether something is at stake. */
  private final CellValues indicators;

  /** The greatest strength in the latest stage. */
  private final CellValues strongest;

  /** 1 if no indicator may fall below its value before, and else 0. */
  private final double[] isHeld = {0};

  private final Reduction limitedCells;
  private final Plan plan;

  Indication(GalerkinPasses passes, LimiterChain chain) {
    DiscreteSpace space = passes.space();
    limiters = chain.indicated();
    isSelective = chain.isSelective();
    hasBounds = chain.indicatesBounds();
    indicators = new CellValues(space, limiters.size() + 1);
    strongest = new CellValues(space, 1);
    limitedCells = Reduction.sums(1, space.layout().batchCount());
    Neighbourhood around = new Neighbourhood(passes);
    Plan indicating =
        FieldPass.withGhosts(
                passes,
                pass -> {
                  SymbolicCell cell = new SymbolicCell(pass, passes.kernels(pass), around);
                  Vec strengths =
                      Vec.of(
                          limiters.stream().map(own -> strength(own.indicator(), cell)).toList());
                  Expr isAtStake =
                      passes.kernels(pass).pairs().lawTerms().all().stream()
                          .map(term -> term.needsLimiting(cell))
                          .reduce(
                              chain.keepsPositivity() ? isAtStake(pass, cell) : Expr.ZERO,
                              Expr::max);
                  Region stored = pass.values(indicators);
                  Buffer holding = pass.parameters(isHeld);
                  cell.write(
                      strengths.concat(Vec.of(isSelective ? isAtStake : Expr.ZERO)),
                      (loop, own) -> {
                        Loop.Cursor entry = stored.each(loop);
                        Vec before = entry.get(0, own.size()).times(loop.at(holding).get(0));
                        entry.set(0, own.zip(before, Expr::max));
                      });
                })
            .plan();
    plan = around.plan().then(indicating).then(indicators.sharing());
  }

  /** An indicator's value, from 0 to 1. A NaN counts as 1. */
  static Expr strength(Indicator indicator, Cell cell) {
    Expr raw = indicator.strength(cell);
    return Expr.choose(raw.lessThan(Expr.ONE), raw.max(0), Expr.ONE);
  }

  /**
   * The mean counts too, since a concave quantity is greater there by what mixing the nodes would
   * release. A source is followed for two Euler steps.
   */
  private static Expr isAtStake(FieldPass.Draft pass, SymbolicCell cell) {
    DiscreteSpace space = pass.cells().space();
    Vec least = cell.nodes().min(node -> space.positiveAt(node.state()));
    Vec greatest =
        cell.nodes()
            .max(node -> space.positiveAt(node.state()))
            .zip(space.positiveAt(cell.mean()), Expr::max);
    for (Vec beyond : cell.faceMeans((inner, outer) -> outer.values())) {
      Vec quantities = space.positiveAt(cell.mean().with(beyond));
      least = least.zip(quantities, Expr::min);
      greatest = greatest.zip(quantities, Expr::max);
    }
    Optional<HasSource> source = space.law().ability(HasSource.class);
    if (source.isPresent()) {
      Expr step = cell.stepSize();
      least =
          least.zip(
              cell.nodes()
                  .min(
                      node ->
                          space.positiveAt(
                              node.state()
                                  .with(
                                      node.state()
                                          .values()
                                          .plus(
                                              source
                                                  .get()
                                                  .source(node.state(), step)
                                                  .times(step.times(2)))))),
              Expr::min);
    }
    return least
        .zip(greatest, (low, high) -> low.greaterThan(high.times(AT_STAKE)).not())
        .components()
        .stream()
        .reduce(Expr.ZERO, Expr::max);
  }

  /** Holds the indicators at their greatest values, and tells whether they were free before. */
  boolean hold() {
    boolean wasFree = isHeld[0] == 0;
    isHeld[0] = 1;
    return wasFree;
  }

  /** What must run before the stage's own pass. */
  Plan plan() {
    return plan;
  }

  Reduction limitedCells() {
    return limitedCells;
  }

  /** The greatest strength of each owned cell, in the latest stage. */
  double[] strengths() {
    return strongest.column(0);
  }

  /** Room for a group's decisions. */
  LimitedRate.Decisions decisions(CellProgram cells) {
    return new LimitedRate.Decisions(
        Optional.of(cells.scratch(1)).filter(masks -> isSelective),
        Optional.of(cells.scratch(limiters.size())),
        Optional.of(cells.scratch(1 + limiters.size())));
  }

  /**
   * The step that fills them in. It counts the limited cells if it belongs to the stage's own pass.
   */
  Step deciding(CellProgram cells, LimitedRate.Decisions decisions, boolean counts) {
    Region across = cells.scratch(indicators.width());
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("strengths", 1);
    Vec own = indicators.in(cells).read(loop);
    List<Vec> others =
        IntStream.range(0, cells.reference().faces().faceCount())
            .mapToObj(face -> across.read(loop, k -> face))
            .toList();
    Vec greatest = others.stream().reduce((a, b) -> a.zip(b, Expr::max)).orElseThrow();
    int last = limiters.size();
    Vec strengths =
        Vec.of(last, k -> own.get(k).max(greatest.get(k).times(limiters.get(k).spread())));
    Expr most = greatest(strengths);

    List<Vec> atFaces = others.stream().map(other -> own.zip(other, Expr::max)).toList();
    Vec limitedFaces =
        Vec.of(
            others.size(),
            face -> hasBounds ? greatest(atFaces.get(face)) : atFaces.get(face).get(last));
    Expr isLimited = most.max(greatest(limitedFaces));
    for (int k = 0; k < others.size(); k++) {
      int face = k;
      Vec indicated = atFaces.get(face).slice(0, last);
      Expr yielding =
          greatest(indicated)
              .minus(FACE_GIVES_WAY)
              .over(Expr.of(1 - FACE_GIVES_WAY))
              .clip(Expr.ZERO, Expr.ONE);
      decisions
          .faces()
          .orElseThrow()
          .at(loop, entry -> face)
          .set(0, Vec.of(Expr.ONE.minus(yielding)).concat(indicated));
      isLimited = isLimited.max(greatest(indicated));
    }
    // Of a split face, only the cell's own need reaches all parts.
    Vec wholly =
        cells
            .hangingFaces()
            .map(
                hanging ->
                    Vec.of(
                        others.size(),
                        face ->
                            Expr.choose(
                                hanging.isSplit(loop, k -> face),
                                hasBounds ? greatest(own) : own.get(last),
                                limitedFaces.get(face))))
            .orElse(limitedFaces);
    Vec flags = Vec.of(isLimited).concat(wholly).map(value -> value.greaterThan(Expr.ZERO));
    decisions.strengths().orElseThrow().each(loop).set(0, strengths);
    if (counts) {
      strongest.in(cells).each(loop).set(0, most);
      loop.at(cells.bindings().reducing(limitedCells)).add(0, most.greaterThan(Expr.ZERO));
    }
    decisions.masks().ifPresent(masks -> masks.each(loop).set(0, flags));
    return indicators
        .gather(
            cells,
            across,
            parts -> parts.stream().reduce((a, b) -> a.zip(b, Expr::max)).orElseThrow())
        .then(routine);
  }

  private static Expr greatest(Vec values) {
    return values.components().stream().reduce(Expr::max).orElseThrow();
  }
}
