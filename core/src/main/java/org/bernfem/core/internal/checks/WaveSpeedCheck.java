package org.bernfem.core.internal.checks;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.Words;

/**
 * Compares the wave speed that a law claims with its flux's Jacobian, in cells from all over the
 * mesh.
 */
public final class WaveSpeedCheck implements Check {
  private static final int CELLS = 100;
  private static final double DOUBTFUL = 1.01;
  private static final double FATAL = 1.25;

  /**
   * Across a very fast flow the Jacobian is nearly defective, and its eigenvalues have this share
   * of that speed as their error.
   */
  private static final double SLACK = 1e-3;

  /** In shallower water, as a multiple of the dry depth, the flux is a regularised one. */
  private static final double WET = 1e3;

  private final Mesh mesh;
  private final ConservationLaw law;
  private final FluxJacobian jacobian;
  private final Origin origin;
  private final Ranks ranks;
  private final Warnings warnings;
  private boolean hasWarned;

  public WaveSpeedCheck(
      Mesh mesh, ConservationLaw law, Origin origin, Ranks ranks, Warnings warnings) {
    this.mesh = mesh;
    this.law = law;
    this.origin = origin;
    this.ranks = ranks;
    this.warnings = warnings;
    jacobian = new FluxJacobian(law, mesh.dimension());
  }

  public FluxJacobian jacobian() {
    return jacobian;
  }

  /** Refuses a speed that is far too low for the initial data. */
  public void requireSound(Stepper stepper) {
    excess(stepper, FATAL)
        .ifPresent(
            problem -> {
              throw origin.mistake(
                  problem + "; correct it, since the steps and the fluxes rely on it");
            });
  }

  @Override
  public void atStart(Stepper stepper) {
    atEnd(stepper);
  }

  @Override
  public void atEnd(Stepper stepper) {
    if (!hasWarned) {
      Optional<String> problem = excess(stepper, DOUBTFUL);
      problem.ifPresent(own -> warnings.add(origin + ": " + own + ", so the run may be unstable"));
      hasWarned = problem.isPresent();
    }
  }

  private Optional<String> excess(Stepper stepper, double ratio) {
    Field field = stepper.field();
    long stride = 1 + mesh.globalCellCount() / CELLS;
    return Messages.firstGiven(
        ranks,
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> mesh.globalIndex(cell) % stride == 0)
            .mapToObj(cell -> excess(field, cell, stepper.time(), ratio))
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(""));
  }

  private Optional<String> excess(Field field, int cell, double time, double ratio) {
    double[] centre = mesh.shape(cell).centre();
    double[] values = field.valuesAt(cell, centre);
    if (law.ability(HasFreeSurface.class)
        .filter(water -> values[0] < WET * water.dryDepth())
        .isPresent()) {
      return Optional.empty();
    }
    double[] position = mesh.map(cell).position(centre);
    int dimension = position.length;
    double[] place = Place.numbers(position, time, mesh.material(cell));
    double slack =
        SLACK
            * IntStream.range(0, dimension)
                .mapToDouble(
                    axis -> jacobian.at(values, place, direction(axis, dimension)).claimedSpeed())
                .max()
                .orElseThrow();
    for (int direction = 0; direction < dimension + Math.min(2, 2 * (dimension - 1)); direction++) {
      double[] normal = direction(direction, dimension);
      FluxJacobian.Value value = jacobian.at(values, place, normal);
      double speed = value.spectralRadius();
      if (Double.isFinite(speed)
          && speed > ratio * value.claimedSpeed() + slack
          && !isRoundOff(value, speed)) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the wave speed (wave_speed) is %.4g, but the flux has a wave of speed %.4g, along %s at %s and t = %s",
                value.claimedSpeed(),
                speed,
                Words.point(normal),
                Words.point(position),
                Words.number(time)));
      }
    }
    return Optional.empty();
  }

  /** Along a direction in which nothing moves, the two differ by their round-off. */
  private static boolean isRoundOff(FluxJacobian.Value value, double speed) {
    return speed < 1e-12 * value.matrix().getFrobeniusNorm() || speed < 1e-14;
  }

  /** The axes, and then two diagonals. */
  private static double[] direction(int index, int dimension) {
    double[] normal = new double[dimension];
    if (index < dimension) {
      normal[index] = 1;
    } else {
      Arrays.fill(normal, 1 / Math.sqrt(dimension));
      normal[0] *= index == dimension ? 1 : -1;
    }
    return normal;
  }
}
