package org.bernfem.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Contribution;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.IndicatedLimiter;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.OverElement;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.junit.jupiter.api.Test;

/**
 * What every limiter must satisfy, for each law that it does not refuse. Extend it, and name the
 * class. A pair limiter claims bounds by {@link HasLocalBounds}, and positivity by {@link
 * #keepsPositivity}.
 */
public abstract class LimiterContract {
  private static final int ELEMENTS = 200;

  private final Class<? extends Limiter> type;

  private record Example(Trials.Trial states, Pair pair, Vec flux) {
    @Override
    public String toString() {
      return states + ", flux = " + Trials.text(flux);
    }
  }

  private interface PairCheck {
    void run(ConservationLaw law, PairLimiter limiter, Example example);
  }

  /** Names the class under test. */
  protected LimiterContract(Class<? extends Limiter> type) {
    this.type = type;
  }

  /** The laws to try: by default {@link Law#samples}. */
  protected List<Law> laws() {
    return Law.samples();
  }

  /**
   * Builds the limiter with its default settings. Override it for others; an {@code InputException}
   * skips the law.
   */
  protected Limiter create(Law law) {
    return Defaults.build(type, law::collaborator);
  }

  /** Whether it claims to keep a law's positive quantities positive: by default not. */
  protected boolean keepsPositivity() {
    return false;
  }

  private void forEachPair(PairCheck check) {
    for (Map.Entry<Law, Limiter> own :
        Defaults.accepted(laws(), law -> Map.entry(law, create(law)))) {
      if (own.getValue() instanceof PairLimiter limiter) {
        Random random = new Random(2);
        ConservationLaw law = own.getKey().equation();
        for (Trials.Trial trial : Trials.of(own.getKey())) {
          Vec flux =
              Vec.constant(random.ints(law.variables().size(), -8, 9).asDoubleStream().toArray());
          check.run(law, limiter, new Example(trial, pair(law, limiter, trial), flux));
        }
      }
    }
  }

  /** That of the Lax-Friedrichs scheme, with the bounds that the limiter takes from it. */
  private static Pair pair(ConservationLaw law, Limiter limiter, Trials.Trial trial) {
    Vec normal = trial.normal();
    Expr viscosity = law.waveSpeed(trial.left(), trial.right(), normal);
    Vec bar =
        trial
            .left()
            .values()
            .plus(trial.right().values())
            .times(viscosity)
            .minus(law.flux(trial.right(), normal))
            .plus(law.flux(trial.left(), normal));
    Pair pair =
        new Pair(
            new Pair.Side(trial.left(), normal, bar, Bounds.at(trial.left().values())),
            new Pair.Side(trial.right(), normal.negated(), bar, Bounds.at(trial.right().values())),
            viscosity);
    return limiter instanceof HasLocalBounds has
        ? new Pair(
            pair.left().withBounds(has.boundsFrom(pair)),
            pair.right().withBounds(has.boundsFrom(pair.reversed())),
            viscosity)
        : pair;
  }

  /** What one node of a pair loses, the other gains. */
  @Test
  public void aPairLimiterIsConservative() {
    forEachPair(
        (law, limiter, example) ->
            Claims.requireEqual(
                limiter.limit(example.pair().reversed(), example.flux().negated()),
                limiter.limit(example.pair(), example.flux()).negated(),
                "the right node's limited flux must be the negative of the left one's",
                example));
  }

  /**
   * At a strength of 0 it changes nothing, since a scheme then skips it; and it conserves at any
   * other.
   */
  @Test
  public void anIndicatedLimiterActsByItsStrength() {
    forEachPair(
        (law, limiter, example) -> {
          if (limiter instanceof IndicatedLimiter own) {
            Claims.requireEqual(
                own.limit(example.pair(), example.flux(), Expr.ZERO),
                example.flux(),
                "a strength of 0 must leave the flux alone",
                example);
            Claims.requireEqual(
                own.limitAcross(example.pair().reversed(), example.flux().negated(), Expr.of(0.05)),
                own.limitAcross(example.pair(), example.flux(), Expr.of(0.05)).negated(),
                "both sides of a face must limit its flux alike",
                example);
            Claims.requireEqual(
                own.limit(example.pair().reversed(), example.flux().negated(), Expr.of(0.7)),
                own.limit(example.pair(), example.flux(), Expr.of(0.7)).negated(),
                "the right node's limited flux must be the negative of the left one's",
                example);
          }
        });
  }

  /**
   * Both limited bar states keep the bounds and the positivity that it claims. Of a system it
   * checks the first variable, since the others may be bounded for each unit of that. Of a limiter
   * with a count of bounds of its own it checks them all.
   */
  @Test
  public void aPairLimiterKeepsTheBoundsThatItClaims() {
    forEachPair(
        (law, limiter, example) -> {
          Pair pair = example.pair();
          if (Trials.number(pair.viscosity()) > 0) {
            Vec limited =
                limiter instanceof IndicatedLimiter own
                    ? own.limit(pair, example.flux(), Expr.ONE)
                    : limiter.limit(pair, example.flux());
            checkSide(
                law,
                limiter,
                pair.left(),
                pair.left().scaledBarState().plus(limited).over(pair.viscosity().times(2)),
                example);
            checkSide(
                law,
                limiter,
                pair.right(),
                pair.right().scaledBarState().minus(limited).over(pair.viscosity().times(2)),
                example);
          }
        });
  }

  private void checkSide(
      ConservationLaw law, Limiter limiter, Pair.Side side, Vec target, Example example) {
    if (limiter instanceof HasLocalBounds has && has.boundCount(target.size()) != target.size()) {
      checkOwnBounds(has, side, target, example);
    } else if (limiter instanceof HasLocalBounds) {
      Claims.requireAtMost(
          Trials.number(target.get(0)),
          Trials.number(side.bounds().upper().get(0)),
          "a limited state must be within its upper bound",
          example);
      Claims.requireAtMost(
          Trials.number(side.bounds().lower().get(0)),
          Trials.number(target.get(0)),
          "a lower bound must be within its limited state",
          example);
    }
    for (Quantity quantity :
        keepsPositivity()
            ? Trials.positiveQuantities(law, side.state().with(target))
            : List.<Quantity>of()) {
      Claims.requireAtMost(
          0,
          Trials.number(quantity.value()),
          "a limited state's " + quantity.name() + " must not be negative",
          example);
    }
  }

  /** A pair of equal states has that state's quantities as its bounds. */
  private static void checkOwnBounds(
      HasLocalBounds limiter, Pair.Side side, Vec target, Example example) {
    Pair.Side still =
        new Pair.Side(side.state().with(target), side.gradient(), target, side.bounds());
    Bounds reached = limiter.boundsFrom(new Pair(still, still, Expr.of(0.5)));
    for (int k = 0; k < reached.lower().size(); k++) {
      Claims.requireAtMost(
          Trials.number(side.bounds().lower().get(k)),
          Trials.number(reached.lower().get(k)),
          "a lower bound must be within its limited quantity",
          example);
      Claims.requireAtMost(
          Trials.number(reached.upper().get(k)),
          Trials.number(side.bounds().upper().get(k)),
          "a limited quantity must be within its upper bound",
          example);
    }
  }

  /** The limited contributions sum to zero, and each stays within its capacity. */
  @Test
  public void anElementLimiterIsConservativeAndKeepsItsBounds() {
    if (Defaults.accepted(laws(), this::create).get(0) instanceof ElementLimiter limiter) {
      Random random = new Random(3);
      for (int element = 0; element < ELEMENTS; element++) {
        double[][] nodes = new double[2 + element / 50][];
        Arrays.setAll(
            nodes,
            node -> new double[] {random.nextInt(-4, 5), -random.nextInt(4), random.nextInt(4)});
        nodes[0][0] -= Stream.of(nodes).mapToDouble(node -> node[0]).sum();
        checkElement(limiter, nodes);
      }
    }
  }

  private static void checkElement(ElementLimiter limiter, double[][] nodes) {
    List<String> names = List.of("value", "least", "greatest");
    Function<Expr, DoubleStream> atNodes =
        term ->
            Stream.of(nodes).mapToDouble(node -> new Evaluator(names, Vec.of(term)).at(node)[0]);
    OverElement over =
        new OverElement() {
          @Override
          public Expr sum(Expr term) {
            return Expr.of(atNodes.apply(term).sum());
          }

          @Override
          public Expr min(Expr term) {
            return Expr.of(atNodes.apply(term).min().orElseThrow());
          }

          @Override
          public Expr max(Expr term) {
            return Expr.of(atNodes.apply(term).max().orElseThrow());
          }
        };
    Vec symbols = Vec.symbolsNamed(names);
    double[] limited =
        atNodes
            .apply(
                limiter.limit(
                    new Contribution(symbols.get(0), symbols.get(1), symbols.get(2)), over))
            .toArray();
    String example = "the nodes " + names + " = " + Arrays.deepToString(nodes);
    Claims.requireEqual(
        new double[] {Arrays.stream(limited).sum()},
        new double[1],
        "the sum of the limited contributions must be zero",
        example);
    for (int node = 0; node < nodes.length; node++) {
      Claims.requireAtMost(
          limited[node], nodes[node][2], "a contribution must be within its greatest", example);
      Claims.requireAtMost(
          nodes[node][1], limited[node], "the least must be within the contribution", example);
    }
  }
}
