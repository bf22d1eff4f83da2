package org.bernfem.equations.internal.gas;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasFreeStream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/**
 * The undisturbed flow far from a body, by Riemann invariants: each comes from the side on which
 * its wave starts. The free stream decides which that is, so the state outside is smooth in the one
 * inside, as a steady solve needs.
 */
public final class FarField implements BoundaryCondition, HasFreeStream {
  record Settings(
      @Setting(
              help = "The body's length or area in the coefficients of lift and drag.",
              byDefault = "1",
              above = 0)
          double referenceArea,
      @Setting(help = "The free stream: a complete set of variables, as in [initial].")
          GivenValues values) {}

  private final GasLaw law;
  private final Vec formulas;
  private final List<Double> velocity;
  private final double referenceForce;
  private final Vec pressures;

  FarField(Settings settings, ConservationLaw equation, Dimension dimension) {
    law = SoundWaves.gas(equation, "far-field");
    formulas = settings.values().toVariables(equation);
    Place origin = new Place(Vec.zero(dimension.count()), Expr.ZERO, Expr.ZERO);
    State stream = new State(origin.evaluate(formulas), origin);
    velocity = Arrays.stream(new Evaluator(List.of(), law.velocity(stream)).at()).boxed().toList();
    Expr dynamicPressure =
        stream.values().slice(1, velocity.size() + 1).dot(law.velocity(stream)).times(0.5);
    referenceForce =
        new Evaluator(List.of(), Vec.of(dynamicPressure)).at()[0] * settings.referenceArea();
    pressures = Vec.of(law.pressure(stream), dynamicPressure);
  }

  @Override
  public Vec outerValues(State inner, Vec normal) {
    State far = inner.with(inner.place().evaluate(formulas));
    return law instanceof Euler ideal
        ? byInvariants(ideal, inner, far, normal)
        : bySoundWaves(inner, far, normal);
  }

  private Vec bySoundWaves(State inner, State far, Vec normal) {
    Expr outward = law.velocity(far).dot(normal);
    Expr leaves = outward.greaterThan(Expr.ZERO);
    Vec inward = normal.negated();
    Vec subsonic =
        Vec.choose(
            leaves,
            SoundWaves.afterWave(law, inner, inward, SoundWaves.excess(law, far, inner, inward)),
            SoundWaves.afterWave(law, far, normal, SoundWaves.excess(law, inner, far, normal)));
    return Vec.choose(
        outward.abs().lessThan(law.soundSpeed(far)),
        subsonic,
        Vec.choose(leaves, inner.values(), far.values()));
  }

  private static Vec byInvariants(Euler euler, State inner, State far, Vec normal) {
    Gas stream = euler.gas(far);
    Gas inside = euler.gas(inner);
    Expr leaving = inside.invariant(normal);
    Expr entering = stream.invariant(normal.negated());
    Expr speed = leaving.minus(entering).times(0.5);
    Expr sound = leaving.plus(entering).times((stream.gamma() - 1) / 4);
    Expr outward = stream.velocityAlong(normal);
    Expr leaves = outward.greaterThan(Expr.ZERO);
    Vec upwind = Vec.choose(leaves, inner.values(), far.values());
    Gas upstream = euler.gas(inner.with(upwind));
    Vec velocity =
        upstream.velocity().plus(normal.times(speed.minus(upstream.velocityAlong(normal))));
    Vec subsonic = upstream.isentropic(sound, velocity);
    return Vec.choose(outward.abs().lessThan(stream.soundSpeed()), subsonic, upwind);
  }

  @Override
  public List<Double> velocity() {
    return velocity;
  }

  @Override
  public Optional<Expr> pressureCoefficient(Expr pressure) {
    return referenceForce > 0
        ? Optional.of(pressure.minus(pressures.get(0)).over(pressures.get(1)))
        : Optional.empty();
  }

  @Override
  public double referenceForce() {
    return referenceForce;
  }
}
