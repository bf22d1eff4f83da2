package org.bernfem.continuous.internal.edges.entropy;

import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.continuous.internal.edges.implicit.FixedPoint;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.StageSum;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.space.internal.layout.Table;

/**
 * Redoes a Runge-Kutta step as a backward Euler step of the low-order scheme, plus the limited flux
 * that would give the same result: (4.17) and (4.18) of Kuzmin, Hajduk and Rupp.
 *
 * <p>A state holds a number for each edge and variable after those of the nodes. Stages add each
 * edge's exchange to it, so any integrator leaves there the sum with its own weights.
 */
public final class ImplicitEntropyFix {
  /** The sharp limiter jumps where two states meet, so the step may have no solution. */
  private static final String ADVICE =
      ", or give the limiter 'entropy' a regularisation such as 0.01";

  private final EdgeSpace space;
  private final EdgeRate rate;
  private final FixedPoint iteration;
  private final SolveLog log;
  private final StageSum exchanges;
  private final Table exchanged;
  private final double[] widestBounds;
  private final Optional<SmoothEdges> smooth;
  private final Runnable limiter;

  public ImplicitEntropyFix(
      EdgeSpace space, EdgeRate rate, FixedPoint iteration, boolean sparesSmooth, SolveLog log) {
    this.space = space;
    this.rate = rate;
    this.iteration = iteration;
    this.log = log;
    exchanged = space.edges().table(space.width()).startingAt(space.state().length());
    exchanges = new StageSum(space, exchanged, space.state().length(), this::exchange);
    widestBounds = new double[2 * rate.lowOrder().boundCount()];
    smooth = sparesSmooth ? Optional.of(new SmoothEdges(space)) : Optional.empty();
    limiter = space.kernel("space-time limiter", this::writeLimiter);
  }

  private Vec exchange(ItemKernel.Draft draft) {
    EdgeSpace.Edge edge = space.edge(draft);
    Expr viscosity = rate.lowOrder().pair(draft, edge).viscosity();
    return edge.exchange(viscosity).plus(rate.fluxes().read(draft));
  }

  /** The numbers that it adds to a state. */
  public int length() {
    return exchanged.length();
  }

  /** What each stage must also take. */
  public StageSum exchanges() {
    return exchanges;
  }

  /** Local bounds would cost the order, since a step reaches beyond a node's neighbours. */
  private void writeLimiter(ItemKernel.Draft draft) {
    EdgeSpace.Edge edge = space.edge(draft);
    Pair pair = rate.lowOrder().pair(draft, edge);
    Vec target =
        draft.read(exchanged).over(space.eulerStep(draft)).minus(edge.exchange(pair.viscosity()));
    Vec widest = draft.parameters(widestBounds);
    int count = rate.lowOrder().boundCount();
    Bounds bounds = new Bounds(widest.slice(0, count).negated(), widest.slice(count, 2 * count));
    LimiterChain chain = smooth.map(edges -> sparing(edges.share(draft))).orElse(space.chain());
    rate.fluxes().write(draft, chain.limit(pair, bounds, bounds, target));
  }

  private LimiterChain sparing(Expr share) {
    return new LimiterChain(
        space.chain().limiters().stream()
            .map(own -> own instanceof HasEntropyBound ? sparing(own, share) : own)
            .toList());
  }

  private static PairLimiter sparing(PairLimiter limiter, Expr share) {
    return (pair, flux) -> {
      Vec limited = limiter.limit(pair, flux);
      Vec least = flux.times(share);
      return Vec.choose(limited.dot(limited).lessThan(least.dot(least)), least, limited);
    };
  }

  /** Replaces the integrator's result. It is collective. */
  public void complete(double time, double stepSize, double[] start, double[] result) {
    space.enter(time, start);
    rate.lowOrder().compute();
    rate.lowOrder().findWidestBounds(widestBounds);
    smooth.ifPresent(SmoothEdges::run);
    exchanged.show(result);
    space.enter(time + stepSize, result);
    space.setEulerStep(stepSize);
    Runnable findRates =
        () -> {
          rate.lowOrder().compute();
          limiter.run();
          rate.fluxes().assemble();
        };
    log.record("entropy fix", iteration.solveDamped(start, stepSize, findRates, ADVICE));
    exchanged.clear();
  }
}
