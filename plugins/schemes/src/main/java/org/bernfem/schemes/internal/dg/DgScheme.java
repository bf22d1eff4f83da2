package org.bernfem.schemes.internal.dg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.schemes.internal.cells.DiscreteSpace;
import org.bernfem.toolkit.geometry.SparseGradient;
import org.bernfem.toolkit.limiting.PositiveQuantities;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/** The scheme {@code dg}: its settings, and the operator that they describe. */
public final class DgScheme implements Scheme {
  /** Beyond this, the Bernstein basis is too ill-conditioned for double precision. */
  static final int MAX_DEGREE = 20;

  /** One troubled cell makes its whole batch take the limited stage. */
  private static final int MOST_LANES_WITH_SENSOR = 8;

  /** What limits the default time step. */
  enum StepRule {
    /** The limiters' bound and the linear stability limit, whichever is smaller. */
    STABLE,
    /** The limiters' bound alone. From about degree 4, the unlimited scheme is unstable at it. */
    CONVEX
  }

  record Settings(
      @Setting(help = "The polynomial degree.", byDefault = "2", atLeast = 0, atMost = MAX_DEGREE)
          int degree,
      @Setting(
              help = "A degree for each direction of a box or prism, in place of 'degree'.",
              atLeast = 0,
              atMost = MAX_DEGREE)
          Optional<List<Integer>> degrees,
      @Setting(help = "The numerical flux on faces.", byDefault = "lax-friedrichs")
          NumericalFlux flux,
      @Setting(
              help = "The limiters, in the order in which they act; [] is plain DG.",
              defaultFrom = DefaultLimiters.class)
          List<Limiter> limiters,
      @Setting(help = "Hard bounds [low, high] for a scalar.") Optional<List<Double>> bounds,
      @Setting(help = "The sparse gradient of the low-order scheme.", byDefault = "skew-symmetric")
          SparseGradient gradient,
      @Setting(
              help =
                  "'stable' keeps the step within the linear stability limit too; 'convex' takes the limiters' bound alone.",
              byDefault = "stable")
          StepRule stepBound) {}

  private final Settings settings;
  private final Mesh mesh;
  private final ConservationLaw law;
  private final Elements types;
  private final Boundaries boundaries;
  private final KernelCompiler compiler;
  private final Workers workers;
  private final Ranks ranks;
  private final List<Integer> degrees;
  private final List<Quantity> positive;
  private final List<PairLimiter> limiters = new ArrayList<>();

  DgScheme(
      Settings settings,
      Mesh mesh,
      ConservationLaw law,
      Elements types,
      Boundaries boundaries,
      KernelCompiler compiler,
      Workers workers,
      Ranks ranks) {
    this.ranks = ranks;
    this.settings = settings;
    this.mesh = mesh;
    this.law = law;
    this.types = types;
    this.boundaries = boundaries;
    this.compiler = compiler;
    this.workers = workers;
    degrees = settings.degrees().orElse(Collections.nCopies(mesh.dimension(), settings.degree()));
    if (degrees.size() != mesh.dimension()) {
      throw new InputException(
          "'degrees' needs one entry for each of the mesh's " + mesh.dimension() + " dimensions");
    }
    // Refuses degrees that a shape cannot have.
    IntStream.range(0, mesh.cellCount())
        .mapToObj(mesh::shape)
        .distinct()
        .forEach(shape -> types.of(shape, degrees));
    settings.limiters().forEach(limiter -> limiters.add(asPairLimiter(limiter)));
    positive = new ArrayList<>(PositiveQuantities.of(law, mesh.dimension()));
    settings
        .bounds()
        .map(this::distancesTo)
        .ifPresent(
            distances -> {
              positive.addAll(distances);
              limiters.add(new PositivityLimiter(law, distances));
            });
  }

  private static PairLimiter asPairLimiter(Limiter limiter) {
    if (limiter instanceof PairLimiter pairLimiter) {
      return pairLimiter;
    }
    throw new InputException(
        "the scheme 'dg' takes pair limiters, and "
            + limiter.getClass().getName()
            + " is no PairLimiter");
  }

  private List<Quantity> distancesTo(List<Double> bounds) {
    if (law.variables().size() != 1) {
      throw new InputException(
          "'bounds' is for a scalar equation; a system takes the limiter 'positivity'");
    }
    if (bounds.size() != 2 || bounds.get(0) >= bounds.get(1)) {
      throw new InputException(
          "'bounds' needs two ascending numbers, such as [0, 1], not " + bounds);
    }
    String name = law.variables().get(0);
    return List.of(
        new Quantity(
            "the height of " + name + " above its lower bound",
            Expr.symbol(name).minus(bounds.get(0))),
        new Quantity(
            "the depth of " + name + " below its upper bound",
            Expr.of(bounds.get(1)).minus(Expr.symbol(name))));
  }

  @Override
  public Operator operator() {
    LimiterChain chain = new LimiterChain(limiters);
    int mostLanes = chain.sensor().isPresent() ? MOST_LANES_WITH_SENSOR : DiscreteSpace.MOST_LANES;
    DiscreteSpace space =
        DiscreteSpace.of(
            mesh,
            law,
            positive,
            boundaries,
            shape -> types.of(shape, degrees),
            compiler,
            mostLanes,
            ranks);
    return new DgOperator(space, settings, chain, types, workers);
  }
}
