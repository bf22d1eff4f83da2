package org.bernfem.weak.internal.characteristics;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.time.Trajectory;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.linear.Dense;

/** The latest one or two states, at any point and for one thread. */
final class PreviousSolution implements Trajectory.Flow {
  /** A state at its time, by cell and function. */
  @SuppressWarnings("ArrayRecordComponent") // Levels are never compared.
  record Level(double time, double[][] coefficients) {}

  private final ContinuousSpace space;
  private final Walk walk;
  private final Boundaries boundaries;
  private final boolean isExtended;
  private final boolean isNonlinear;
  private final boolean needsCell;
  private final Evaluator velocity;
  private final Evaluator gain;
  private final Map<BoundaryCondition, Evaluator> data = new HashMap<>();
  private List<Level> levels = List.of();

  /** The latest point at which the velocity was asked for, from which the next is sought. */
  private CellPoint latest = CellPoint.inside(0, new double[0], new double[0]);

  /** The same as the trajectory knows it, before any periodic sides. */
  private double[] unwrapped = {};

  PreviousSolution(
      ContinuousSpace space,
      Walk walk,
      Convection convection,
      Boundaries boundaries,
      boolean isExtended) {
    this.space = space;
    this.walk = walk;
    this.boundaries = boundaries;
    this.isExtended = isExtended;
    isNonlinear = convection.isNonlinear();
    needsCell = isNonlinear || walk.isPeriodic() || convection.velocityUses("material");
    velocity = new Evaluator(convection.inputs(), convection.velocity());
    gain = new Evaluator(convection.inputs(), Vec.of(convection.gain()));
    for (BoundaryCondition condition : boundaries.all()) {
      convection
          .given(condition)
          .ifPresent(value -> data.put(condition, new Evaluator(Place.SYMBOLS, Vec.of(value))));
    }
  }

  /** Takes the latest level first. */
  void setLevels(List<Level> newLevels) {
    levels = newLevels;
  }

  /** The flow as a trajectory that arrives at a spot sees it. */
  Trajectory.Flow from(CellPoint arrival) {
    latest = arrival;
    unwrapped = arrival.position();
    return this;
  }

  /**
   * A velocity that depends on the solution takes that as linear in time, which gives the
   * extrapolation in (31).
   */
  @Override
  public double[] velocity(double[] position, double time) {
    if (!needsCell) {
      return velocity.at(inputs(0, position, time, 0));
    }
    latest =
        walk.toward(latest, Dense.plus(latest.target(), 1, Dense.plus(position, -1, unwrapped)));
    unwrapped = position;
    double value = isNonlinear ? extrapolated(time) + beyond(time) : 0;
    return velocity.at(inputs(value, latest.target(), time, latest.cell()));
  }

  /**
   * Data outside add only their change from the boundary, as a jump would keep (31) from
   * converging.
   */
  private double beyond(double time) {
    double[] place = Place.numbers(latest.position(), time, space.mesh().material(latest.cell()));
    return dataAt(latest).map(own -> given(own, latest, time) - own.at(place)[0]).orElse(0.0);
  }

  private double extrapolated(double time) {
    double[] basis = space.layout().element(latest.cell()).values(latest.reference());
    Level now = levels.get(0);
    double value = Dense.dot(basis, now.coefficients()[latest.cell()]);
    if (levels.size() == 1) {
      return value;
    }
    Level before = levels.get(1);
    double rate =
        (value - Dense.dot(basis, before.coefficients()[latest.cell()]))
            / (now.time() - before.time());
    return value + (time - now.time()) * rate;
  }

  /**
   * The value at a departure point. Beyond a boundary without data it is that at the crossing, so
   * no polynomial is ever extended.
   *
   * @param distance that from the point to its arrival
   */
  double value(Level level, CellPoint foot, double distance, double arrivalTime) {
    Optional<Evaluator> given = dataAt(foot);
    if (given.isEmpty()) {
      return Dense.dot(
          space.layout().element(foot.cell()).values(foot.reference()),
          level.coefficients()[foot.cell()]);
    }
    if (isExtended) {
      return given(given.get(), foot, level.time());
    }
    double outside =
        Dense.norm(Dense.plus(foot.target(), -1, foot.position()))
            / distance
            * (arrivalTime - level.time());
    double entry = level.time() + outside;
    double value = given(given.get(), foot, entry);
    // The step lets the sources act for its whole length, so their share before the entry comes
    // off.
    return value - outside * gain.at(inputs(value, foot.position(), entry, foot.cell()))[0];
  }

  /** Whether a face is a boundary that gives values to what enters. */
  boolean hasData(int cell, int face) {
    return space.mesh().neighbour(cell, face) == Mesh.NO_CELL
        && data.containsKey(boundaries.at(cell, face));
  }

  /** The value of a face that {@link #hasData}. */
  double dataAt(int cell, int face, double[] position, double time) {
    return Objects.requireNonNull(data.get(boundaries.at(cell, face)))
        .at(Place.numbers(position, time, space.mesh().material(cell)))[0];
  }

  private Optional<Evaluator> dataAt(CellPoint spot) {
    return spot.isInside()
        ? Optional.empty()
        : Optional.ofNullable(data.get(boundaries.at(spot.cell(), spot.face())));
  }

  private double given(Evaluator formula, CellPoint spot, double time) {
    double[] position = isExtended ? spot.target() : spot.position();
    return formula.at(Place.numbers(position, time, space.mesh().material(spot.cell())))[0];
  }

  private double[] inputs(double value, double[] position, double time, int cell) {
    return Doubles.concat(
        new double[] {value}, Place.numbers(position, time, space.mesh().material(cell)));
  }
}
