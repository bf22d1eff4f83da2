package org.bernfem.equations.internal.gas;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasGravity;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;
import org.bernfem.equations.internal.settings.FieldFormulas;
import org.bernfem.equations.internal.settings.GivenFlow;
import org.bernfem.equations.internal.settings.Lengths;

/** The Euler equations of an ideal gas, in density, momentum and total energy. */
public class Euler implements GasLaw, HasSource, HasGravity, HasAxis, HasEntropyFlux, HasRoeMatrix {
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
          boolean axisymmetric,
      @Setting(
              help =
                  "The density of an atmosphere at rest under gravity, which 'dg' then keeps to round-off. Initial data that are such an atmosphere need no key.")
          Optional<Expr> restingDensity,
      @Setting(help = "The pressure of that atmosphere.") Optional<Expr> restingPressure) {
    /** Those of a gas without sources. */
    public static Settings of(double gamma) {
      return new Settings(
          gamma, 1, Optional.empty(), Optional.empty(), false, Optional.empty(), Optional.empty());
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
    if (settings.restingDensity().isPresent() != settings.restingPressure().isPresent()) {
      throw new InputException(
          "'resting_density' and 'resting_pressure' go together: give both or neither");
    }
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

  @Override
  public Dimension dimension() {
    return dimension;
  }

  @Override
  public Expr pressure(State state) {
    return gas(state).pressure();
  }

  @Override
  public boolean hasEnergy() {
    return true;
  }

  @Override
  public Vec weight(State state) {
    Gas gas = gas(state);
    Vec pull = state.place().evaluate(gravity);
    return Gas.column(Expr.ZERO, pull.times(gas.density()), gas.momentum().dot(pull));
  }

  @Override
  public Optional<Vec> atmosphere() {
    return settings
        .restingDensity()
        .map(
            density ->
                Gas.column(
                    density,
                    Vec.zero(dimension.count()),
                    settings.restingPressure().orElseThrow().over(settings.gamma() - 1)));
  }

  @Override
  public <A> Optional<A> ability(Class<A> type) {
    boolean isFree = gravity.isZero() && settings.source().isEmpty();
    boolean isWeightless = gravity.isZero() && settings.restingDensity().isEmpty();
    return (type == HasSource.class && isFree)
            || (type == HasGravity.class && isWeightless)
            || (type == HasAxis.class && !settings.axisymmetric())
        ? Optional.empty()
        : GasLaw.super.ability(type);
  }

  @Override
  public Vec source(State state) {
    Vec source = weight(state);
    return settings
        .source()
        .map(formulas -> valuesOf(formulas, state))
        .map(source::plus)
        .orElse(source);
  }

  @Override
  public Vec hoop(State state) {
    return Vec.zero(state.values().size()).with(2, pressure(state));
  }

  /** The values of a user's formulas in the fields. */
  Vec valuesOf(List<Formula> formulas, State state) {
    List<Quantity> all = new ArrayList<>(fields(state));
    all.add(new Quantity(TEMPERATURE, temperature(state)));
    return FieldFormulas.values(formulas, all, state.place());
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

  @Override
  public Vec upwindDissipation(State left, State right, Vec normal) {
    return RoeWaves.dissipation(gas(left), gas(right), normal);
  }

  Gas gas(State state) {
    return Gas.of(settings.gamma(), state.values());
  }
}
