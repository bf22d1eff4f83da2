package org.bernfem.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * Seeded examples for a law, from round numbers to uneven ones, so that the first to fail is a
 * simple one.
 */
final class Trials {
  private static final int COUNT = 300;
  private static final int ATTEMPTS = 10_000;
  private static final int ROUND_ATTEMPTS = 100;

  /** Numbers are multiples of a grain's reciprocal. */
  private static final double FINEST_GRAIN = 100;

  /** Two physical states of constants at one place, and a unit normal. */
  record Trial(State left, State right, Vec normal) {
    State middle() {
      return left.with(left.values().plus(right.values()).times(0.5));
    }

    @Override
    public String toString() {
      return "left = %s, right = %s, normal = %s, position = %s"
          .formatted(
              text(left.values()),
              text(right.values()),
              text(normal),
              text(left.place().position()));
    }
  }

  private Trials() {}

  static List<Trial> of(Law law) {
    Random random = new Random(1);
    List<Trial> trials = new ArrayList<>();
    for (int trial = 0; trial < COUNT; trial++) {
      double grain = trial < COUNT / 6 ? 1 : trial < COUNT / 3 ? 2 : FINEST_GRAIN;
      Vec position =
          Vec.constant(
              random.doubles(law.dimension()).map(x -> Math.rint(x * grain) / grain).toArray());
      Place place = new Place(position, Expr.ZERO, Expr.ZERO);
      Vec direction =
          grain < FINEST_GRAIN
              ? Vec.unit(law.dimension(), random.nextInt(law.dimension()))
              : Vec.constant(random.doubles(law.dimension(), -1, 1).toArray());
      trials.add(
          new Trial(
              state(law.equation(), place, grain, random),
              state(law.equation(), place, grain, random),
              direction.over(direction.norm())));
    }
    return trials;
  }

  private static State state(ConservationLaw law, Place place, double wanted, Random random) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double top = 2 + attempt / 20.0;
      // No round state may be physical, as for a share between 0 and 1.
      double grain = attempt < ROUND_ATTEMPTS ? wanted : FINEST_GRAIN;
      State state =
          new State(
              Vec.constant(
                  random
                      .doubles(law.variables().size(), -1, top)
                      .map(x -> Math.rint(x * grain) / grain + 0.0)
                      .toArray()),
              place);
      if (positiveQuantities(law, state).stream()
          .allMatch(quantity -> number(quantity.value()) > 0.05)) {
        return state;
      }
    }
    throw new AssertionError("no state was found in which all positive quantities are positive");
  }

  static List<Quantity> positiveQuantities(ConservationLaw law, State state) {
    return law.ability(HasPositiveQuantities.class)
        .map(has -> has.positiveQuantities(state))
        .orElse(List.of());
  }

  static double[] numbers(Vec constants) {
    return new Evaluator(List.of(), constants).at();
  }

  static double number(Expr constant) {
    return numbers(Vec.of(constant))[0];
  }

  static String text(Vec constants) {
    return Arrays.toString(numbers(constants));
  }
}
