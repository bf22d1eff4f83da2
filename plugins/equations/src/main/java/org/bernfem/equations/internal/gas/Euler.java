package org.bernfem.equations.internal.gas;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasContactWave;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;
import org.bernfem.equations.internal.settings.GivenFlow;
import org.bernfem.equations.internal.settings.Lengths;

/** The Euler equations of an ideal gas, in density, momentum and total energy. */
public class Euler
    implements ConservationLaw,
        HasSource,
        HasDerivedVariables,
        HasPositiveQuantities,
        HasVectorVariables,
        HasEntropyFlux,
        HasContactWave,
        HasRoeMatrix {
  /** The keys of {@code [equation]}. */
  public record Settings(
      @Setting(help = "The ratio of specific heats.", byDefault = "1.4", above = 1) double gamma,
      @Setting(
              help =
                  "The specific gas constant R of p = ρ R T. Unless it is 1, euler has a field 'temperature' too.",
              byDefault = "1",
              above = 0)
          double gasConstant,
      @Setting(help = "The acceleration of gravity: a formula for each axis.")
          Optional<List<Expr>> gravity,
      @Setting(
              help =
                  "A right-hand side: a formula for each variable, which may use the fields and 'temperature'.")
          Optional<List<Formula>> source,
      @Setting(
              help =
                  "Makes a 2D mesh a half plane through an axis of symmetry, with y for the radius.",
              byDefault = "false")
          boolean axisymmetric) {
    /** Those of a gas without sources. */
    public static Settings of(double gamma) {
      return new Settings(gamma, 1, Optional.empty(), Optional.empty(), false);
    }
  }

  static final String TEMPERATURE = "temperature";

  private final Settings settings;
  private final Dimension dimension;
  private final Vec gravity;

  public Euler(Settings settings, Dimension dimension) {
    this.settings = settings;
    this.dimension = dimension;
    gravity = settings.gravity().map(Vec::of).orElse(Vec.zero(dimension.count()));
    Axes.requireOneEach("gravity", gravity.size(), dimension);
    if (settings.axisymmetric() && dimension.count() != 2) {
      throw new InputException("'axisymmetric' needs a 2D mesh, whose y is the radius");
    }
    settings
        .source()
        .ifPresent(
            formulas -> Lengths.requireOneEach("source", formulas.size(), "variable", variables()));
  }

  Settings settings() {
    return settings;
  }

  Dimension dimension() {
    return dimension;
  }

  @Override
  public <A> Optional<A> ability(Class<A> type) {
    boolean isFree = gravity.isZero() && settings.source().isEmpty() && !settings.axisymmetric();
    return type == HasSource.class && isFree
        ? Optional.empty()
        : ConservationLaw.super.ability(type);
  }

  @Override
  public Vec source(State state) {
    Gas gas = gas(state);
    Vec pull = state.place().evaluate(gravity);
    Vec source = Gas.column(Expr.ZERO, pull.times(gas.density()), gas.momentum().dot(pull));
    if (settings.axisymmetric()) {
      Expr spreading = gas.velocity().get(1).over(state.place().position().get(1));
      source =
          source.minus(Gas.column(gas.density(), gas.momentum(), gas.enthalpy()).times(spreading));
    }
    return settings
        .source()
        .map(formulas -> valuesOf(formulas, state))
        .map(source::plus)
        .orElse(source);
  }

  /** The values of a user's formulas in the fields. */
  Vec valuesOf(List<Formula> formulas, State state) {
    Map<String, Expr> meanings = new LinkedHashMap<>();
    fields(state).forEach(field -> meanings.put(field.name(), field.value()));
    meanings.put(TEMPERATURE, temperature(state));
    List<String> names =
        meanings.keySet().stream()
            .filter(name -> formulas.stream().noneMatch(own -> own.defines(name)))
            .toList();
    meanings.putAll(state.place().bindings());
    return Vec.of(formulas.size(), k -> formulas.get(k).expression(names)).substitute(meanings);
  }

  Expr temperature(State state) {
    Gas gas = gas(state);
    return gas.pressure().times(gas.specificVolume()).over(settings.gasConstant());
  }

  @Override
  public final List<String> variables() {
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
    if (settings.gasConstant() != 1 || this instanceof HasDiffusion) {
      derived.add(new Quantity(TEMPERATURE, temperature(state)));
    }
    return derived;
  }

  @Override
  public Vec fromGiven(GivenValues given) {
    boolean lacksDensity = given.has(TEMPERATURE) && !given.has("density");
    Expr density =
        lacksDensity
            ? given.get("pressure").over(given.get(TEMPERATURE).times(settings.gasConstant()))
            : given.get("density");
    Vec momentum = GivenFlow.carried(given, "momentum", density, dimension);
    if (given.has("energy") && !given.has("pressure")) {
      return Gas.column(density, momentum, given.get("energy"));
    }
    double gamma = settings.gamma();
    Expr kineticEnergy = new Gas(gamma, density, momentum, Expr.ZERO).kineticEnergy();
    Expr pressure =
        given.has(TEMPERATURE) && !given.has("pressure")
            ? density.times(given.get(TEMPERATURE)).times(settings.gasConstant())
            : given.get("pressure");
    return Gas.column(density, momentum, pressure.over(gamma - 1).plus(kineticEnergy));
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
