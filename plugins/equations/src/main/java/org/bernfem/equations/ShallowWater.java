package org.bernfem.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/** The shallow water equations over a flat bottom, in depth and discharge. */
public final class ShallowWater
    implements ConservationLaw,
        HasDerivedVariables,
        HasPositiveQuantities,
        HasVectorVariables,
        HasEntropyFlux,
        HasSignedSpeeds,
        HasRoeMatrix {
  /** The keys of {@code [equation]}. */
  public record Settings(
      @Setting(help = "The acceleration of gravity.", byDefault = "9.81", above = 0) double gravity,
      @Setting(help = "The height of the flat bottom.", byDefault = "0") double bottom) {}

  private final double gravity;
  private final double bottom;
  private final Dimension dimension;

  public ShallowWater(Settings settings, Dimension dimension) {
    if (dimension.count() > 2) {
      throw new InputException(
          "the equation 'shallow-water' needs a 1D or 2D mesh, but this one is 3D");
    }
    gravity = settings.gravity();
    bottom = settings.bottom();
    this.dimension = dimension;
  }

  @Override
  public List<String> variables() {
    return Stream.concat(Stream.of("depth"), dimension.components("discharge").stream()).toList();
  }

  @Override
  public List<List<Integer>> vectors() {
    return List.of(IntStream.rangeClosed(1, dimension.count()).boxed().toList());
  }

  @Override
  public Vec flux(State state, Vec direction) {
    Expr pressure = depth(state).squared().times(gravity / 2);
    return Vec.of(discharge(state).dot(direction))
        .concat(
            discharge(state).times(velocity(state).dot(direction)).plus(direction.times(pressure)));
  }

  @Override
  public Expr waveSpeed(State state, Vec normal) {
    return velocity(state).dot(normal).abs().plus(celerity(state));
  }

  @Override
  public Speeds signedSpeeds(State left, State right, Vec normal) {
    Expr ofLeft = velocity(left).dot(normal);
    Expr ofRight = velocity(right).dot(normal);
    return new Speeds(
        ofLeft.minus(celerity(left)).min(ofRight.minus(celerity(right))),
        ofLeft.plus(celerity(left)).max(ofRight.plus(celerity(right))));
  }

  @Override
  public List<Quantity> positiveQuantities(State state) {
    return List.of(new Quantity("depth", depth(state)));
  }

  @Override
  public List<Quantity> derived(State state) {
    List<Quantity> derived =
        new ArrayList<>(List.of(new Quantity("elevation", depth(state).plus(bottom))));
    for (int axis = 0; axis < dimension.count(); axis++) {
      derived.add(
          new Quantity(dimension.components("velocity").get(axis), velocity(state).get(axis)));
    }
    return derived;
  }

  /** Where a given elevation lies below the bottom, the ground is dry. */
  @Override
  public Vec fromGiven(GivenValues given) {
    Expr depth =
        given.has("elevation") && !given.has("depth")
            ? given.get("elevation").minus(bottom).max(0)
            : given.get("depth");
    return Vec.of(depth)
        .concat(Vec.of(dimension.count(), axis -> givenDischarge(given, depth, axis)));
  }

  private Expr givenDischarge(GivenValues given, Expr depth, int axis) {
    String discharge = dimension.components("discharge").get(axis);
    String velocity = dimension.components("velocity").get(axis);
    return given.has(discharge) && !given.has(velocity)
        ? given.get(discharge)
        : depth.times(given.get(velocity));
  }

  /** The energy. */
  @Override
  public Expr entropy(State state) {
    return kineticEnergy(state).plus(depth(state).squared().times(gravity / 2));
  }

  @Override
  public Expr entropyFlux(State state, Vec direction) {
    return kineticEnergy(state)
        .plus(depth(state).squared().times(gravity))
        .times(velocity(state).dot(direction));
  }

  /** Roe's waves, without an entropy fix. */
  @Override
  public Vec upwindDissipation(State left, State right, Vec normal) {
    Expr leftRoot = depth(left).sqrt();
    Expr rightRoot = depth(right).sqrt();
    Vec velocity =
        velocity(left)
            .times(leftRoot)
            .plus(velocity(right).times(rightRoot))
            .times(inverseIfPositive(leftRoot.plus(rightRoot)));
    Expr celerity = depth(left).plus(depth(right)).times(gravity / 2).sqrt();
    Expr speed = velocity.dot(normal);
    Expr depthJump = depth(right).minus(depth(left));
    Vec surplus = discharge(right).minus(discharge(left)).minus(velocity.times(depthJump));
    Expr byVelocity = surplus.dot(normal).times(inverseIfPositive(celerity));
    Expr backward = speed.minus(celerity).abs().times(depthJump.minus(byVelocity)).times(0.5);
    Expr forward = speed.plus(celerity).abs().times(depthJump.plus(byVelocity)).times(0.5);
    Vec shear = surplus.minus(normal.times(surplus.dot(normal))).times(speed.abs());
    Expr mass = forward.plus(backward);
    return Vec.of(mass)
        .concat(
            velocity
                .times(mass)
                .plus(normal.times(forward.minus(backward).times(celerity)))
                .plus(shear));
  }

  private static Expr depth(State state) {
    return state.get(0);
  }

  private Vec discharge(State state) {
    return state.values().slice(1, 1 + dimension.count());
  }

  /** Zero on dry ground. */
  private Vec velocity(State state) {
    return discharge(state).times(inverseIfPositive(depth(state)));
  }

  private Expr celerity(State state) {
    return depth(state).times(gravity).sqrt();
  }

  private Expr kineticEnergy(State state) {
    return discharge(state).dot(velocity(state)).times(0.5);
  }

  private static Expr inverseIfPositive(Expr value) {
    return Expr.choose(
        value.greaterThan(Expr.of(Double.MIN_NORMAL)), value.reciprocal(), Expr.ZERO);
  }
}
