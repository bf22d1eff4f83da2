package org.bernfem.dg.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.NormalJumps;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.limiting.PositiveQuantities;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/**
 * Checks a case against what a scheme can take. Each refusal names the scheme, and what would fit.
 *
 * @param scheme its name in a case
 */
public record Requirements(String scheme, LawServices services) {
  /** As a share of the velocity's gradient. It leaves room for difference quotients. */
  private static final double LEAST_DIVERGENCE = 1e-4;

  /** Reads the keys {@code limiters} and {@code bounds} of a scheme that limits pairs. */
  public PairLimiting pairLimiters(List<Limiter> given, Optional<List<Double>> bounds) {
    ConservationLaw law = services.law();
    List<PairLimiter> limiters =
        new ArrayList<>(allOf(PairLimiter.class, "pair limiters, such as 'local-bounds'", given));
    List<Quantity> positive = new ArrayList<>(PositiveQuantities.of(law, dimension()));
    if (bounds.isPresent()) {
      List<Quantity> distances = HardBounds.of(bounds.get(), law).distances(law);
      positive.addAll(distances);
      limiters.add(new PositivityLimiter(law, distances));
    }
    LimiterChain chain = new LimiterChain(limiters);
    if (chain.indicated().isEmpty()
        && limiters.stream().noneMatch(HasEntropyBound.class::isInstance)
        && FluxAnalysis.mayBeNonconvex(law, dimension())) {
      services
          .warnings()
          .add(
              "If this flux is not convex, these limiters let its shocks converge to a wrong solution; take the default limiters, or add 'entropy'");
    }
    if (chain.sensor().isPresent() && !chain.indicated().isEmpty()) {
      throw refusal(
          "cannot join 'smooth-bounds' with a limiter that has an indicator; take 'local-bounds' in its place");
    }
    return new PairLimiting(chain, positive, List.of());
  }

  /** The same for a scheme that takes state limiters too. */
  public PairLimiting pairAndStateLimiters(List<Limiter> given, Optional<List<Double>> bounds) {
    List<StateLimiter> afterStages =
        given.stream()
            .filter(StateLimiter.class::isInstance)
            .map(StateLimiter.class::cast)
            .toList();
    PairLimiting pairs =
        pairLimiters(given.stream().filter(own -> !(own instanceof StateLimiter)).toList(), bounds);
    PairLimiting all = new PairLimiting(pairs.chain(), pairs.positive(), afterStages);
    if (all.checksPoints()
        && !(pairs.chain().isEmpty()
            && afterStages.get(afterStages.size() - 1).keepsPointsPositive())) {
      throw refusal(
          "takes a limiter that keeps only points positive, such as 'zhang-shu', last, and without pair limiters or 'bounds', which need physical coefficients");
    }
    return all;
  }

  /** The same for a scheme that limits in every cell alike. */
  public PairLimiting pairLimitersWithoutSensor(
      List<Limiter> given, Optional<List<Double>> bounds) {
    PairLimiting limiting = pairLimiters(given, bounds);
    if (limiting.chain().sensor().isPresent()) {
      throw refusal(
          "has no sensor for troubled cells; take the limiter 'local-bounds' in place of 'smooth-bounds', or the scheme 'dg' or 'cg'");
    }
    if (!limiting.chain().indicated().isEmpty()) {
      throw refusal(
          "has no indicators; take the limiter 'local-bounds', or the scheme 'dg' or 'cg'");
    }
    return limiting;
  }

  public List<ElementLimiter> elementLimiters(List<Limiter> given) {
    return allOf(ElementLimiter.class, "element limiters, such as 'clip-and-scale'", given);
  }

  /** Refuses a system, for which another scheme is named. */
  public void scalarLaw(String forSystems) {
    int variables = services.law().variables().size();
    if (variables != 1) {
      throw refusal(
          "takes a scalar law, and this one has %d variables; take the scheme '%s'"
              .formatted(variables, forSystems));
    }
  }

  /** Refuses any other degree, with advice on what to take for it. */
  public void degreeOne(int degree, String advice) {
    if (degree != 1) {
      throw refusal("has degree 1, not " + degree + "; " + advice);
    }
  }

  /** Refuses a law with fixed variables, over which the scheme would not stay at rest. */
  public void noFixedVariables() {
    services.balance().refuse("'" + scheme + "'");
  }

  /**
   * The {@link FluxAnalysis#velocity} of a law without a source, for a scheme that solves only this
   * problem.
   */
  public Vec velocity(String problem) {
    ConservationLaw law = services.law();
    Function<String, InputException> misfit =
        reason ->
            refusal(
                "solves %s, and this equation %s; take the scheme 'dg' or 'cg'"
                    .formatted(problem, reason));
    if (law.variables().size() != 1) {
      throw misfit.apply("has " + law.variables().size() + " variables");
    }
    if (law.ability(HasSource.class).isPresent()) {
      throw misfit.apply("has a source");
    }
    return FluxAnalysis.velocity(law, dimension())
        .orElseThrow(() -> misfit.apply("has a flux that is not a velocity times its variable"));
  }

  /**
   * Refuses a velocity that compresses, for a scheme that carries values unchanged. It is
   * collective.
   */
  public void noDivergence(Vec velocity) {
    Mesh mesh = services.mesh();
    int dimension = dimension();
    Vec local = Place.symbolic(dimension).evaluate(velocity).map(Expr::withDifferences);
    Vec slopes =
        Vec.of(
            dimension * dimension,
            k -> local.get(k / dimension).derivative(Place.SYMBOLS.get(k % dimension)));
    Expr divergence = Vec.of(dimension, axis -> slopes.get(axis * (dimension + 1))).sum();
    Evaluator compresses =
        new Evaluator(
            Place.SYMBOLS,
            Vec.of(divergence.abs().greaterThan(slopes.norm().times(LEAST_DIVERGENCE))));
    // A velocity that depends on the time may vanish at any single one.
    boolean isFound =
        DoubleStream.of(0, 0.37, 3.7e3)
            .limit(FluxAnalysis.dependsOnTime(local) ? 3 : 1)
            .anyMatch(
                time ->
                    NormalJumps.find(mesh, local, time).isPresent()
                        || IntStream.range(0, divergence.is(0) ? 0 : mesh.cellCount())
                            .mapToObj(
                                cell ->
                                    Place.numbers(
                                        mesh.map(cell).position(mesh.shape(cell).centre()),
                                        time,
                                        mesh.material(cell)))
                            .anyMatch(place -> compresses.at(place)[0] == 1));
    if (new AllRanks(services.ranks()).any(isFound)) {
      throw refusal(
          "carries values unchanged, and so solves this law only where div v = 0; this velocity compresses, so take the scheme 'dg' or 'cg', or ask for du/dt + v.grad(u) = 0 by advective = true");
    }
  }

  /** A mistake whose words go on from the scheme's name. */
  public InputException refusal(String words) {
    return new InputException("the scheme '" + scheme + "' " + words);
  }

  private <L> List<L> allOf(Class<L> shape, String wanted, List<Limiter> limiters) {
    for (int k = 0; k < limiters.size(); k++) {
      if (!shape.isInstance(limiters.get(k))) {
        throw refusal(
            "takes %s, and number %d in the list is of another kind".formatted(wanted, k + 1));
      }
    }
    return limiters.stream().map(shape::cast).toList();
  }

  private int dimension() {
    return services.mesh().dimension();
  }
}
