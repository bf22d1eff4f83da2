package org.bernfem.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.data.Geography;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.NodeValues;
import org.junit.jupiter.api.Test;

/**
 * What every conservation law must satisfy, in each dimension that it does not refuse. Extend it,
 * and name the class.
 */
public abstract class EquationContract {
  private static final int STATES_BETWEEN = 8;
  private static final int SQUARINGS = 40;

  /** Equal wave speeds make an eigenvalue sensitive to round-off. */
  private static final double SLACK = 1e-6;

  private final Class<? extends ConservationLaw> type;

  /** Names the class under test. */
  protected EquationContract(Class<? extends ConservationLaw> type) {
    this.type = type;
  }

  /**
   * Builds the law with its default settings. Override it for others; an {@code InputException}
   * skips the dimension.
   */
  protected ConservationLaw create(Dimension dimension) {
    NodeValues none = name -> Optional.empty();
    Geography nowhere = () -> false;
    return Defaults.build(
        type, need -> Stream.of(dimension, none, nowhere).filter(need::isInstance).findFirst());
  }

  private void forEachTrial(BiConsumer<ConservationLaw, Trials.Trial> check) {
    for (Law law : Defaults.accepted(List.of(1, 2, 3), this::inDimension)) {
      Trials.of(law).forEach(trial -> check.accept(law.equation(), trial));
    }
  }

  private Law inDimension(int dimension) {
    ConservationLaw law = create(new Dimension(dimension));
    // A law may refuse a dimension only once it sees a state.
    law.flux(State.symbolic(law, dimension), Vec.unit(dimension, 0));
    return new Law(law, dimension);
  }

  /** The flux is linear in its direction, which need not have length one. */
  @Test
  public void theFluxIsLinearInTheDirection() {
    forEachTrial(
        (law, trial) -> {
          Vec axis = Vec.unit(trial.normal().size(), 0);
          Claims.requireEqual(
              law.flux(trial.left(), trial.normal().times(-2).plus(axis)),
              law.flux(trial.left(), trial.normal()).times(-2).plus(law.flux(trial.left(), axis)),
              "the flux along -2 normal + x must be -2 times that along the normal plus that along x",
              trial);
        });
  }

  /**
   * The wave speed bounds the eigenvalues at both states, and for a scalar at those between them.
   */
  @Test
  public void theWaveSpeedBoundsTheFluxJacobian() {
    forEachTrial(
        (law, trial) -> {
          double own = Trials.number(law.waveSpeed(trial.left(), trial.normal()));
          Claims.requireAtMost(
              radius(law, trial.left(), trial.normal()),
              own + SLACK,
              "the left state's fastest wave must be within its wave speed",
              trial);
          double bound = Trials.number(law.waveSpeed(trial.left(), trial.right(), trial.normal()));
          int parts = law.variables().size() == 1 ? STATES_BETWEEN : 1;
          for (int part = 0; part <= parts; part++) {
            Vec between =
                trial
                    .left()
                    .values()
                    .plus(
                        trial
                            .right()
                            .values()
                            .minus(trial.left().values())
                            .times((double) part / parts));
            Claims.requireAtMost(
                radius(law, trial.left().with(between), trial.normal()),
                bound + SLACK,
                "the wave at "
                    + Trials.text(between)
                    + " must be within the speed of the two states",
                trial);
          }
        });
  }

  /** Both cells at a face find the same speed. */
  @Test
  public void theWaveSpeedIsTheSameFromBothSides() {
    forEachTrial(
        (law, trial) ->
            Claims.requireEqual(
                Vec.of(law.waveSpeed(trial.right(), trial.left(), trial.normal().negated())),
                Vec.of(law.waveSpeed(trial.left(), trial.right(), trial.normal())),
                "the speed must stay when the states are swapped and the normal is reversed",
                trial));
  }

  /**
   * Signed speeds, if there are any, hold all waves of a state, and are mirrored with the states.
   */
  @Test
  public void signedSpeedsHoldTheWaves() {
    forEachTrial(
        (law, trial) ->
            law.ability(HasSignedSpeeds.class)
                .ifPresent(has -> checkSignedSpeeds(law, has, trial)));
  }

  private static void checkSignedSpeeds(
      ConservationLaw law, HasSignedSpeeds has, Trials.Trial trial) {
    HasSignedSpeeds.Speeds own = has.signedSpeeds(trial.left(), trial.left(), trial.normal());
    double slowest = Trials.number(own.slowest());
    double fastest = Trials.number(own.fastest());
    double middle = (slowest + fastest) / 2;
    double[][] moving =
        jacobian(
            law,
            trial.left(),
            state -> law.flux(state, trial.normal()).minus(state.values().times(middle)));
    Claims.requireAtMost(
        radius(moving),
        fastest - middle + SLACK,
        "the left state's waves must lie from %s to %s, and so within half that range of its middle"
            .formatted(slowest, fastest),
        trial);
    HasSignedSpeeds.Speeds forth = has.signedSpeeds(trial.left(), trial.right(), trial.normal());
    HasSignedSpeeds.Speeds back =
        has.signedSpeeds(trial.right(), trial.left(), trial.normal().negated());
    Claims.requireEqual(
        Vec.of(back.fastest(), back.slowest()).negated(),
        Vec.of(forth.slowest(), forth.fastest()),
        "the range of speeds must be mirrored when the states are swapped and the normal is reversed",
        trial);
  }

  /** Limiters keep a quantity positive only if it is concave. */
  @Test
  public void positiveQuantitiesAreConcave() {
    forEachTrial(
        (law, trial) -> {
          List<Quantity> left = Trials.positiveQuantities(law, trial.left());
          List<Quantity> right = Trials.positiveQuantities(law, trial.right());
          List<Quantity> middle = Trials.positiveQuantities(law, trial.middle());
          for (int k = 0; k < middle.size(); k++) {
            Claims.requireAtMost(
                Trials.number(left.get(k).value().plus(right.get(k).value())) / 2,
                Trials.number(middle.get(k).value()),
                "the mean of "
                    + middle.get(k).name()
                    + " must be within its value at the mean state",
                trial);
          }
        });
  }

  /**
   * An entropy, if there is one, is convex, and its flux has the derivative that the law's flux
   * gives it.
   */
  @Test
  public void anEntropyIsConvexAndFitsItsFlux() {
    forEachTrial(
        (law, trial) ->
            law.ability(HasEntropy.class).ifPresent(has -> checkEntropy(law, has, trial)));
  }

  private static void checkEntropy(ConservationLaw law, HasEntropy has, Trials.Trial trial) {

    double mean = Trials.number(has.entropy(trial.left()).plus(has.entropy(trial.right()))) / 2;
    Claims.requireAtMost(
        Trials.number(has.entropy(trial.middle())),
        mean,
        "the entropy of the mean state must be within the mean entropy",
        trial);
    Optional<HasEntropyFlux> pair = law.ability(HasEntropyFlux.class);
    if (pair.isPresent()) {
      double[] variables = jacobian(law, trial.left(), state -> Vec.of(has.entropy(state)))[0];
      Claims.requireEqual(
          jacobian(
              law, trial.left(), state -> Vec.of(pair.get().entropyFlux(state, trial.normal())))[0],
          SparseMatrix.of(jacobian(law, trial.left(), state -> law.flux(state, trial.normal())))
              .transposed()
              .apply(variables),
          "the entropy flux's derivative at the left state must be the entropy's times the flux's",
          trial);
    }
  }

  /**
   * A state and its mirror image carry no mass through a wall. The mass is the first variable,
   * unless that belongs to a vector.
   */
  @Test
  public void aWallLetsNoMassThrough() {
    forEachTrial(
        (law, trial) ->
            law.ability(HasVectorVariables.class)
                .filter(has -> has.vectors().stream().noneMatch(vector -> vector.contains(0)))
                .ifPresent(
                    has -> {
                      Vec normal = trial.normal();
                      State image =
                          trial
                              .left()
                              .with(
                                  has.mapVectors(
                                      trial.left().values(),
                                      vector ->
                                          vector.minus(normal.times(vector.dot(normal).times(2)))));
                      Claims.requireEqual(
                          law.flux(trial.left(), normal).plus(law.flux(image, normal)).slice(0, 1),
                          Vec.zero(1),
                          "the mass fluxes of the left state and of its mirror image must sum to zero",
                          trial);
                    }));
  }

  private static double[][] jacobian(ConservationLaw law, State at, Function<State, Vec> function) {
    return function.apply(at.with(Vec.symbolsNamed(law.variables()))).components().stream()
        .map(
            component ->
                new Evaluator(
                        law.variables(),
                        Vec.of(law.variables().stream().map(component::derivative).toList()))
                    .at(Trials.numbers(at.values())))
        .toArray(double[][]::new);
  }

  private static double radius(ConservationLaw law, State state, Vec normal) {
    return radius(jacobian(law, state, own -> law.flux(own, normal)));
  }

  /** The spectral radius, by Gelfand's formula. */
  private static double radius(double[][] matrix) {
    SparseMatrix power = SparseMatrix.of(matrix);
    double logarithm = 0;
    for (int squarings = 0; squarings < SQUARINGS; squarings++) {
      double largest =
          Stream.of(power.dense())
              .flatMapToDouble(Arrays::stream)
              .map(Math::abs)
              .max()
              .orElseThrow();
      if (largest == 0) {
        return 0;
      }
      logarithm += Math.scalb(Math.log(largest), -squarings);
      power = power.times(SparseMatrix.diagonal(power.rowCount(), k -> 1 / largest));
      power = power.times(power);
    }
    return Math.exp(logarithm);
  }
}
