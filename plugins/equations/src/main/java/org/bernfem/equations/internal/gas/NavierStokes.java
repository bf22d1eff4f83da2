package org.bernfem.equations.internal.gas;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/** A Newtonian ideal gas, with Stokes's hypothesis and Fourier's law. */
public final class NavierStokes extends Euler implements HasDiffusion {
  record Transport(
      @Setting(
              help =
                  "The dynamic viscosity: a formula that may use 'temperature' and the other fields.")
          Formula viscosity,
      @Setting(help = "The Prandtl number.", byDefault = "0.72", above = 0) double prandtl) {}

  private final Transport transport;

  NavierStokes(Settings settings, Transport transport, Dimension dimension) {
    super(settings, dimension);
    this.transport = transport;
    Expr viscosity = viscosity(State.symbolic(this, dimension.count()));
    if (viscosity.isConstant() && viscosity.value() < 0) {
      throw new InputException(
          transport.viscosity().origin()
              + ": must not be negative, but is "
              + transport.viscosity().text());
    }
  }

  private Expr viscosity(State state) {
    return valuesOf(List.of(transport.viscosity()), state).get(0);
  }

  /** The gradient of each component of the velocity, times the density. */
  private List<Vec> shears(Gas gas, List<Vec> gradients) {
    return IntStream.range(0, dimension().count())
        .mapToObj(
            axis -> gradients.get(1 + axis).minus(gradients.get(0).times(gas.velocity().get(axis))))
        .toList();
  }

  /** The same for the rate at which a ring stretches. */
  private Expr stretching(State state) {
    return settings().axisymmetric()
        ? gas(state).momentum().get(1).over(state.place().position().get(1))
        : Expr.ZERO;
  }

  private Expr dilatation(State state, List<Vec> shears) {
    return Vec.of(shears.size(), axis -> shears.get(axis).get(axis))
        .sum()
        .plus(stretching(state))
        .times(2.0 / 3);
  }

  @Override
  public Vec diffusiveFlux(State state, List<Vec> gradients, Vec direction) {
    Gas gas = gas(state);
    List<Vec> shears = shears(gas, gradients);
    int size = shears.size();
    Expr kinematic = viscosity(state).times(gas.specificVolume());
    // The stress and the heat flux do not depend on the direction, so all directions share them.
    List<Vec> stress =
        IntStream.range(0, size)
            .mapToObj(
                row ->
                    Vec.of(
                        size,
                        column ->
                            shears
                                .get(Math.min(row, column))
                                .get(Math.max(row, column))
                                .plus(shears.get(Math.max(row, column)).get(Math.min(row, column)))
                                .minus(row == column ? dilatation(state, shears) : Expr.ZERO)
                                .times(kinematic)))
            .toList();
    Vec heating =
        gradients
            .get(size + 1)
            .minus(gradients.get(0).times(gas.energy().times(gas.specificVolume())));
    for (int axis = 0; axis < size; axis++) {
      heating = heating.minus(shears.get(axis).times(gas.velocity().get(axis)));
    }
    Vec heat = heating.times(kinematic.times(settings().gamma() / transport.prandtl()));
    Vec traction = Vec.of(size, row -> stress.get(row).dot(direction));
    return Gas.column(Expr.ZERO, traction, traction.dot(gas.velocity()).plus(heat.dot(direction)));
  }

  @Override
  public Expr diffusivity(State state, List<Vec> gradients) {
    return viscosity(state)
        .times(gas(state).specificVolume())
        .abs()
        .times(Math.max(4.0 / 3, settings().gamma() / transport.prandtl()));
  }

  @Override
  public Vec diffusingPart(State state, Vec jump) {
    return jump.minus(state.values().times(jump.get(0).times(gas(state).specificVolume())))
        .with(0, Expr.ZERO);
  }

  /** The viscous hoop stress pulls a ring inward. */
  @Override
  public Optional<Vec> diffusiveSource(State state, List<Vec> gradients) {
    if (!settings().axisymmetric()) {
      return Optional.empty();
    }
    Gas gas = gas(state);
    Expr hoopStress =
        stretching(state)
            .times(2)
            .minus(dilatation(state, shears(gas, gradients)))
            .times(viscosity(state).times(gas.specificVolume()));
    return Optional.of(
        Vec.zero(state.values().size())
            .with(2, hoopStress.negated().over(state.place().position().get(1))));
  }
}
