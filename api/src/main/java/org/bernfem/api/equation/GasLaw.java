package org.bernfem.api.equation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;

/**
 * The Euler equations for any equation of state. The variables are the density, the momentum along
 * each axis, the total energy if the pressure depends on one, and then any densities that the flow
 * carries along. With the pressure alone, a law has the fluxes hll and hllc, walls, the far field,
 * pressure outlets, and data in velocity and pressure.
 */
public interface GasLaw
    extends ConservationLaw,
        HasContactWave,
        HasDerivedVariables,
        HasPositiveQuantities,
        HasVectorVariables {
  Dimension dimension();

  Expr pressure(State state);

  /** Whether the variable after the momentum is the total energy. */
  default boolean hasEnergy() {
    int index = dimension().count() + 1;
    return index < variables().size()
        && pressure(State.symbolic(this, dimension().count()))
            .symbols()
            .contains(variables().get(index));
  }

  default Vec velocity(State state) {
    return state.values().slice(1, dimension().count() + 1).over(state.get(0));
  }

  /** The change of the variables by a force on the momentum, and by work on any energy. */
  default Vec impulse(Vec force, Expr work) {
    int energy = hasEnergy() ? force.size() + 1 : -1;
    return Vec.of(
        variables().size(),
        k -> k == energy ? work : k > 0 && k <= force.size() ? force.get(k - 1) : Expr.ZERO);
  }

  /**
   * The derivative of the variables by the density's logarithm, at constant entropy and velocity.
   */
  default Vec compression(State state) {
    return state.values().plus(impulse(Vec.zero(dimension().count()), pressure(state)));
  }

  /** The density times the square of the speed of sound. */
  default Expr bulkModulus(State state) {
    Expr pressure = pressure(State.symbolic(this, dimension().count()));
    return state
        .evaluate(
            variables(),
            Vec.symbolsNamed(variables()).map(name -> pressure.derivative(name.name())))
        .dot(compression(state));
  }

  default Expr soundSpeed(State state) {
    return bulkModulus(state).over(state.get(0)).sqrt();
  }

  @Override
  default Vec flux(State state, Vec direction) {
    Expr speed = velocity(state).dot(direction);
    return state.values().times(speed).plus(impulse(direction, speed).times(pressure(state)));
  }

  @Override
  default Expr waveSpeed(State state, Vec normal) {
    return velocity(state).dot(normal).abs().plus(soundSpeed(state));
  }

  /** The extreme characteristic speeds of the two states (Davis 1988). */
  @Override
  default Speeds signedSpeeds(State left, State right, Vec normal) {
    Expr ofLeft = velocity(left).dot(normal);
    Expr ofRight = velocity(right).dot(normal);
    return new Speeds(
        ofLeft.minus(soundSpeed(left)).min(ofRight.minus(soundSpeed(right))),
        ofLeft.plus(soundSpeed(left)).max(ofRight.plus(soundSpeed(right))));
  }

  /** The speed at which both star states have the same pressure (Batten et al. 1997). */
  @Override
  default Expr contactSpeed(State left, State right, Vec normal, Speeds outer) {
    Expr leftSpeed = velocityAlong(left, normal);
    Expr rightSpeed = velocityAlong(right, normal);
    Expr leftIntake = left.get(0).times(leftSpeed.minus(outer.slowest()));
    Expr rightIntake = right.get(0).times(outer.fastest().minus(rightSpeed));
    Expr intake = leftIntake.plus(rightIntake);
    Expr push = pressure(left).minus(pressure(right));
    Expr momentum = leftIntake.times(leftSpeed).plus(rightIntake.times(rightSpeed)).plus(push);
    // Gases without pressure that move apart leave no mass between the waves.
    return Expr.choose(
        intake.equalTo(Expr.ZERO), leftSpeed.plus(rightSpeed).times(0.5), momentum.over(intake));
  }

  /** The Rankine-Hugoniot conditions across the outer wave. */
  @Override
  default Vec starValues(State state, Vec normal, Expr outerSpeed, Expr contactSpeed) {
    Expr speed = velocityAlong(state, normal);
    Expr sweep = outerSpeed.minus(speed);
    Expr speedJump = contactSpeed.minus(speed);
    Expr pressureJump = state.get(0).times(sweep).times(speedJump);
    Expr work = pressureJump.times(contactSpeed).plus(pressure(state).times(speedJump));
    return state
        .values()
        .times(sweep)
        .plus(impulse(normal.times(pressureJump), work))
        .over(outerSpeed.minus(contactSpeed));
  }

  private Expr velocityAlong(State state, Vec direction) {
    return state
        .values()
        .slice(1, direction.size() + 1)
        .dot(direction)
        .times(state.get(0).reciprocal());
  }

  @Override
  default List<List<Integer>> vectors() {
    return List.of(IntStream.rangeClosed(1, dimension().count()).boxed().toList());
  }

  /** A liquid may be under tension, so it is the speed of sound that must stay real. */
  @Override
  default List<Quantity> positiveQuantities(State state) {
    Quantity density = new Quantity(variables().get(0), state.get(0));
    return hasEnergy()
        ? List.of(density, new Quantity("bulk modulus", bulkModulus(state)))
        : List.of(density);
  }

  @Override
  default List<Quantity> derived(State state) {
    List<String> names =
        Stream.concat(dimension().components("velocity").stream(), Stream.of("pressure", "mach"))
            .toList();
    Vec values =
        velocity(state)
            .concat(Vec.of(pressure(state), velocity(state).norm().over(soundSpeed(state))));
    return IntStream.range(0, names.size())
        .mapToObj(k -> new Quantity(names.get(k), values.get(k)))
        .toList();
  }

  @Override
  default Vec fromGiven(GivenValues given) {
    return GasData.variables(this, given);
  }
}
