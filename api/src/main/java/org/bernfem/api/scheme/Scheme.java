package org.bernfem.api.scheme;

import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plugin.ExtensionPoint;
import org.bernfem.api.time.TimeIntegrator;

/**
 * A spatial discretisation. It takes the mesh, the equation and the services it needs by
 * constructor.
 */
@ExtensionPoint("scheme")
public interface Scheme {
  /** Builds the operator, compiling its kernels. */
  Operator operator();

  /** The same with {@link LocalStepping} by an integrator, if that is possible and pays. */
  @Unpromised
  default Operator operatorWithLocalSteps(TimeIntegrator integrator) {
    return operator();
  }

  /** The same with a step for each cell, if that is possible. Only its steady states are right. */
  @Unpromised
  default Operator operatorWithCellSteps() {
    return operator();
  }

  /** Whether a case may leave out {@code [time]}. The operator is then a {@link SteadyOperator}. */
  default boolean findsSteadyStates() {
    return false;
  }

  /** Whether a case may have {@code [time]}. */
  default boolean followsTime() {
    return true;
  }

  /** Whether it fixes the values that {@link Boundaries#inside} gives. */
  default boolean fixesInnerValues() {
    return false;
  }

  /**
   * Whether it discretises a further term of a law: {@code HasDiffusion}, {@code HasProduct} or
   * {@code HasStiffSource}. If not, a law with that ability is refused.
   */
  default boolean takesTerm(Class<?> ability) {
    return false;
  }

  /**
   * Whether it can run on an {@code AdaptiveMesh}. Its operators are then {@link
   * AdaptiveOperator}s, for the cells of the moment.
   */
  @Unpromised
  default boolean adapts() {
    return false;
  }

  /** Whether it takes no integrator. The operator is then a {@link SteppingOperator}. */
  default boolean takesOwnSteps() {
    return false;
  }

  /**
   * The name of the integrator for a case that names none and fixes no step, if it has a choice.
   */
  default Optional<String> preferredIntegrator() {
    return Optional.empty();
  }

  /**
   * Whether its operator is a {@link PlannedOperator} that any {@link Device} can run. If not, a
   * case that asks for a GPU is refused.
   */
  default boolean runsOnDevices() {
    return false;
  }
}
