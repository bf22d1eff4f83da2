package org.bernfem.equations.internal.gas;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasContactWave;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.GivenFlow;

/** The Euler equations of an ideal gas, in density, momentum and total energy. */
public record Euler(Euler.Settings settings, Dimension dimension)
    implements ConservationLaw,
        HasDerivedVariables,
        HasPositiveQuantities,
        HasVectorVariables,
        HasEntropyFlux,
        HasContactWave,
        HasRoeMatrix {
  /** The keys of {@code [equation]}. */
  public record Settings(
      @Setting(help = "The ratio of specific heats.", byDefault = "1.4", above = 1) double gamma) {}

  @Override
  public List<String> variables() {
    List<String> names = new ArrayList<>(List.of("density"));
    names.addAll(dimension.components("momentum"));
    names.add("energy");
    return List.copyOf(names);
  }

  @Override
  public List<List<Integer>> vectors() {
    return List.of(IntStream.rangeClosed(1, dimension.count()).boxed().toList());
  }

  @Override
  public Vec flux(State state, Vec direction) {
    Gas gas = gas(state);
    Expr speed = gas.velocityAlong(direction);
    return Gas.column(
        gas.momentum().dot(direction),
        gas.momentum().times(speed).plus(direction.times(gas.pressure())),
        gas.enthalpy().times(speed));
  }

  @Override
  public Expr waveSpeed(State state, Vec normal) {
    Gas gas = gas(state);
    return gas.velocityAlong(normal).abs().plus(gas.soundSpeed());
  }

  @Override
  public List<Quantity> positiveQuantities(State state) {
    Gas gas = gas(state);
    return List.of(
        new Quantity("density", gas.density()), new Quantity("pressure", gas.pressure()));
  }

  @Override
  public List<Quantity> derived(State state) {
    Gas gas = gas(state);
    List<Quantity> derived = new ArrayList<>();
    for (int axis = 0; axis < dimension.count(); axis++) {
      derived.add(
          new Quantity(dimension.components("velocity").get(axis), gas.velocity().get(axis)));
    }
    derived.add(new Quantity("pressure", gas.pressure()));
    derived.add(new Quantity("mach", gas.mach()));
    return derived;
  }

  @Override
  public Vec fromGiven(GivenValues given) {
    Expr density = given.get("density");
    Vec momentum = GivenFlow.carried(given, "momentum", density, dimension);
    if (given.has("energy") && !given.has("pressure")) {
      return Gas.column(density, momentum, given.get("energy"));
    }
    double gamma = settings.gamma();
    Expr kineticEnergy = new Gas(gamma, density, momentum, Expr.ZERO).kineticEnergy();
    return Gas.column(density, momentum, given.get("pressure").over(gamma - 1).plus(kineticEnergy));
  }

  @Override
  public Expr entropy(State state) {
    Gas gas = gas(state);
    return gas.density().times(gas.specificEntropy()).negated();
  }

  @Override
  public Expr entropyFlux(State state, Vec direction) {
    Gas gas = gas(state);
    return gas.momentum().dot(direction).times(gas.specificEntropy()).negated();
  }

  /** The extreme characteristic speeds of the two states (Davis 1988). */
  @Override
  public Speeds signedSpeeds(State left, State right, Vec normal) {
    Speeds ofLeft = acousticSpeeds(gas(left), normal);
    Speeds ofRight = acousticSpeeds(gas(right), normal);
    return new Speeds(
        ofLeft.slowest().min(ofRight.slowest()), ofLeft.fastest().max(ofRight.fastest()));
  }

  private static Speeds acousticSpeeds(Gas gas, Vec normal) {
    Expr speed = gas.velocityAlong(normal);
    return new Speeds(speed.minus(gas.soundSpeed()), speed.plus(gas.soundSpeed()));
  }

  /** The speed at which both star states have the same pressure (Batten et al. 1997). */
  @Override
  public Expr contactSpeed(State left, State right, Vec normal, Speeds outer) {
    Expr leftSpeed = gas(left).velocityAlong(normal);
    Expr rightSpeed = gas(right).velocityAlong(normal);
    Expr leftIntake = gas(left).density().times(leftSpeed.minus(outer.slowest()));
    Expr rightIntake = gas(right).density().times(outer.fastest().minus(rightSpeed));
    Expr intake = leftIntake.plus(rightIntake);
    Expr push = gas(left).pressure().minus(gas(right).pressure());
    Expr momentum = leftIntake.times(leftSpeed).plus(rightIntake.times(rightSpeed)).plus(push);
    // Gases without pressure that move apart leave no mass between the waves.
    return Expr.choose(
        intake.equalTo(Expr.ZERO), leftSpeed.plus(rightSpeed).times(0.5), momentum.over(intake));
  }

  /** The Rankine-Hugoniot conditions across the outer wave. */
  @Override
  public Vec starValues(State state, Vec normal, Expr outerSpeed, Expr contactSpeed) {
    Gas gas = gas(state);
    Expr speed = gas.velocityAlong(normal);
    Expr sweep = outerSpeed.minus(speed);
    Expr speedJump = contactSpeed.minus(speed);
    Expr pressureJump = gas.density().times(sweep).times(speedJump);
    Expr work = pressureJump.times(contactSpeed).plus(gas.pressure().times(speedJump));
    Vec byPressure = Gas.column(Expr.ZERO, normal.times(pressureJump), work);
    return state.values().times(sweep).plus(byPressure).over(outerSpeed.minus(contactSpeed));
  }

  @Override
  public Vec upwindDissipation(State left, State right, Vec normal) {
    return RoeWaves.dissipation(gas(left), gas(right), normal);
  }

  Gas gas(State state) {
    return Gas.of(settings.gamma(), state.values());
  }
}
