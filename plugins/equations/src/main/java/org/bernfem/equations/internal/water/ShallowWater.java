package org.bernfem.equations.internal.water;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.Shoreline;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.NodeValues;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;
import org.bernfem.equations.internal.settings.GivenFlow;
import org.bernfem.toolkit.internal.linear.Dense;

/** The shallow water equations, in depth and discharge. */
@Cite({
  "Hauck, Aizinger, Frank, Hajduk and Rupp, \"Enriched Galerkin method for the shallow-water equations\"",
  "Chen and Noelle, \"A new hydrostatic reconstruction scheme based on subcell reconstructions\""
})
public final class ShallowWater
    implements ConservationLaw,
        HasFreeSurface,
        HasSource,
        HasDryGround,
        HasDerivedVariables,
        HasPositiveQuantities,
        HasVectorVariables,
        HasEntropyFlux,
        HasSignedSpeeds,
        HasRoeMatrix {
  /** The keys of {@code [equation]}. */
  public record Settings(
      @Setting(help = "The acceleration of gravity.", byDefault = "9.81", above = 0) double gravity,
      @Setting(help = "The height of the bottom; without it, the mesh's own, or else 0.")
          Optional<Expr> bottom,
      @Setting(
              help =
                  "The Coriolis parameter, in 2D: by default that of the latitude on a projected mesh, and else 0.",
              defaultFrom = EarthsRotation.class)
          Expr coriolis,
      @Setting(help = "The C of the bottom's stress C |v| v. It may use 'depth'.", byDefault = "0")
          Formula friction,
      @Setting(
              help = "The rate at which linear friction slows the flow. It may use 'depth'.",
              byDefault = "0")
          Formula linearFriction,
      @Setting(help = "Has no effect: friction always acts in full.", byDefault = "false")
          boolean resolveFriction,
      @Setting(help = "The kinematic viscosity, such as an eddy viscosity. It may use 'depth'.")
          Optional<Formula> viscosity,
      @Setting(
              help =
                  "What is added to the rate of each discharge, such as a wind's stress over the density. It may use 'depth'.")
          Optional<List<Formula>> forcing,
      @Setting(help = "Ground under no more than this depth is dry.", byDefault = "1e-8", above = 0)
          double dryDepth,
      @Setting(
              help = "Results and pictures take a film of no more than this depth for dry ground.",
              byDefault = "1e-4",
              atLeast = 0)
          double filmDepth,
      @Setting(help = "Manning's n in SI units, which adds g n² / depth^(1/3) to 'friction'.")
          Optional<Formula> manning,
      @Setting(help = "The wind's velocity at 10 m, in m/s: a formula for each axis.")
          Optional<List<Expr>> wind) {}

  static final String DEPTH = "depth";

  private final double gravity;
  private final double dryDepth;
  private final double filmDepth;
  private final Expr bottom;
  private final Dimension dimension;
  private final WaterForces forces;
  private final Optional<HasDiffusion> viscosity;

  public ShallowWater(Settings settings, Dimension dimension, NodeValues mesh) {
    Axes.requireBetween("shallow-water", 1, 2, dimension);
    this.dimension = dimension;
    gravity = settings.gravity();
    dryDepth = settings.dryDepth();
    filmDepth = Math.max(dryDepth, settings.filmDepth());
    bottom = settings.bottom().or(() -> mesh.nodeValues(NodeValues.BOTTOM)).orElse(Expr.ZERO);
    if (bottom.symbols().contains("t")) {
      throw new InputException("'bottom' must not depend on the time t");
    }
    forces = new WaterForces(settings, dimension);
    viscosity =
        settings
            .viscosity()
            .map(own -> own.expression(List.of(DEPTH)))
            .filter(own -> !own.is(0))
            .map(own -> new EddyViscosity(this, own));
  }

  /** The energy is no convex function of the bottom, and a source that is zero would only cost. */
  @Override
  public <A> Optional<A> ability(Class<A> type) {
    if (type == HasDiffusion.class) {
      return viscosity.map(type::cast);
    }
    boolean isMissing =
        ((type == HasEntropy.class || type == HasEntropyFlux.class) && isUneven())
            || (type == HasSource.class && forces.areZero());
    return isMissing ? Optional.empty() : ConservationLaw.super.ability(type);
  }

  @Override
  public List<String> variables() {
    List<String> names = new ArrayList<>(List.of(DEPTH));
    names.addAll(dimension.components("discharge"));
    if (isUneven()) {
      names.add("bottom");
    }
    return names;
  }

  @Override
  public List<List<Integer>> vectors() {
    return List.of(IntStream.rangeClosed(1, dimension.count()).boxed().toList());
  }

  @Override
  public Optional<Expr> unevenBottom() {
    return isUneven() ? Optional.of(bottom) : Optional.empty();
  }

  @Override
  public double dryDepth() {
    return dryDepth;
  }

  @Override
  public Vec transport(State state, Vec direction) {
    return values(depth(state), discharge(state), Expr.ZERO).times(velocity(state).dot(direction));
  }

  @Override
  public Vec gravity(Vec direction) {
    return values(Expr.ZERO, direction.times(gravity), Expr.ZERO);
  }

  @Override
  public Vec flux(State state, Vec direction) {
    return transport(state, direction)
        .plus(gravity(direction).times(depth(state).squared().times(0.5)));
  }

  @Override
  public Vec source(State state) {
    return source(state, Expr.ZERO);
  }

  @Override
  public Vec source(State state, Expr stepSize) {
    return values(
        Expr.ZERO,
        forces.on(state.place(), depth(state), discharge(state), velocity(state), stepSize),
        Expr.ZERO);
  }

  @Override
  public Optional<Vec> frictionSlope(State state) {
    return forces
        .drag(state.place(), depth(state), velocity(state))
        .map(drag -> velocity(state).times(drag.over(gravity)));
  }

  @Override
  public Optional<Vec> afterDrag(State state, Expr weight, Expr stepSize) {
    return forces
        .keptShare(state.place(), depth(state), velocity(state), weight, stepSize)
        .map(share -> values(depth(state), discharge(state).times(share), bottom(state)));
  }

  @Override
  public Expr waveSpeed(State state, Vec normal) {
    return velocity(state).dot(normal).abs().plus(celerity(depth(state)));
  }

  @Override
  public Speeds signedSpeeds(State left, State right, Vec normal) {
    Expr ofLeft = velocity(left).dot(normal);
    Expr ofRight = velocity(right).dot(normal);
    return new Speeds(
        ofLeft.minus(celerity(depth(left))).min(ofRight.minus(celerity(depth(right)))),
        ofLeft.plus(celerity(depth(left))).max(ofRight.plus(celerity(depth(right)))));
  }

  @Override
  public List<Quantity> positiveQuantities(State state) {
    return List.of(new Quantity(DEPTH, depth(state)));
  }

  @Override
  public List<Quantity> derived(State state) {
    List<Quantity> derived =
        new ArrayList<>(List.of(new Quantity("elevation", depth(state).plus(bottom(state)))));
    for (int axis = 0; axis < dimension.count(); axis++) {
      derived.add(
          new Quantity(dimension.components("velocity").get(axis), velocity(state).get(axis)));
    }
    return derived;
  }

  @Override
  public Shoreline shoreline() {
    return new Shoreline(filmDepth);
  }

  @Override
  public Expr ground(State state) {
    return bottom(state);
  }

  @Override
  public Optional<Expr> onDryGround(String field, State state) {
    return Optional.ofNullable(Map.of(DEPTH, Expr.ZERO, "elevation", bottom(state)).get(field));
  }

  @Override
  public Expr isUndefined(String field, State state) {
    return field.equals("elevation") && isUneven()
        ? depth(state).atMost(Expr.of(filmDepth))
        : Expr.ZERO;
  }

  /** A statistic, such as max_depth, tells by itself where the water has been. */
  @Override
  public Expr isBlank(String field, Expr value, State state) {
    boolean isOwn = fields(state).stream().anyMatch(own -> own.name().equals(field));
    if (field.equals("bottom") || !(isOwn || field.matches("(max|min|mean)_(depth|elevation)"))) {
      return Expr.ZERO;
    }
    return (isOwn ? depth(state) : field.endsWith(DEPTH) ? value : value.minus(bottom(state)))
        .atMost(Expr.of(filmDepth));
  }

  @Override
  public double[][] upToShore(double[][] coefficients, UnaryOperator<double[]> atPoints) {
    return isUneven()
        ? new Shore(dimension.count(), shoreline()).values(coefficients, atPoints)
        : Dense.rows(coefficients, atPoints);
  }

  /** Where a given elevation lies below the bottom, the ground is dry. */
  @Override
  public Vec fromGiven(GivenValues given) {
    Expr depth =
        given.has("elevation") && !given.has(DEPTH)
            ? given.get("elevation").minus(bottom).max(0)
            : given.get(DEPTH);
    return values(depth, GivenFlow.carried(given, "discharge", depth, dimension), bottom);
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

  @Override
  public Vec upwindDissipation(State left, State right, Vec normal) {
    return new RoeAverage(this, left, right).dissipation(normal);
  }

  /** The variables, among which the bottom is only if it is uneven. */
  Vec values(Expr depth, Vec discharge, Expr ground) {
    return Vec.of(depth).concat(discharge).concat(isUneven() ? Vec.of(ground) : Vec.of());
  }

  double acceleration() {
    return gravity;
  }

  static Expr depth(State state) {
    return state.get(0);
  }

  Vec discharge(State state) {
    return state.values().slice(1, 1 + dimension.count());
  }

  Expr bottom(State state) {
    return isUneven() ? state.get(1 + dimension.count()) : bottom;
  }

  private boolean isUneven() {
    return !bottom.isConstant();
  }

  /**
   * The discharge over the depth, which on dry ground falls to zero with the depth. Without that,
   * round-off would set the velocity there (Kurganov and Petrova, 2007).
   */
  Vec velocity(State state) {
    return discharge(state).times(depth(state).over(depth(state).max(dryDepth).squared()));
  }

  /** On dry ground it is a bound, which also holds for a depth that round-off has made negative. */
  Expr celerity(Expr depth) {
    return depth.max(dryDepth).times(gravity).sqrt();
  }

  private Expr kineticEnergy(State state) {
    return discharge(state).dot(velocity(state)).times(0.5);
  }
}
