package org.bernfem.limiters.internal.indicator;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/**
 * The mean of a law's characteristic speeds along each axis: the trace of the flux's Jacobian over
 * its size. For a gas or for water it is the velocity.
 */
final class MeanSpeed {
  /** The relative change by which a flux with a Java function is differenced. */
  private static final double PROBE = 1e-7;

  private final ConservationLaw law;

  /** As formulas of the symbolic state. */
  private final Vec formulas;

  MeanSpeed(ConservationLaw law, int dimension) {
    this.law = law;
    State state = State.symbolic(law, dimension);
    int size = law.variables().size() - (Hydrostatics.of(law).isPresent() ? 1 : 0);
    formulas =
        Vec.of(
            dimension,
            axis ->
                Vec.of(size, variable -> slope(law, state, Vec.unit(dimension, axis), variable))
                    .sum()
                    .times(1.0 / size));
  }

  Vec at(State state) {
    return state.evaluate(law.variables(), formulas);
  }

  /** For each face, at the mean of its two sides. */
  List<Vec> atFaces(Cell cell) {
    return cell.faceMeans((inner, outer) -> inner.values().plus(outer.values()).times(0.5)).stream()
        .map(values -> at(cell.mean().with(values)))
        .toList();
  }

  /**
   * How far a scalar's speed swings within a cell, beyond its change from the least to the greatest
   * coefficient, and against its size. A convex flux gives 0, and a full turn 2.
   */
  Expr swing(Cell cell, Expr speed) {
    UnaryOperator<Vec> of = values -> at(cell.mean().with(values));
    Function<Cell.Node, Vec> values = node -> node.state().values();
    Vec greatest = cell.nodes().max(values.andThen(of));
    Vec least = cell.nodes().min(values.andThen(of));
    Vec change = of.apply(cell.nodes().max(values)).minus(of.apply(cell.nodes().min(values)));
    return Jumps.greatest(greatest.minus(least).minus(change.map(Expr::abs)))
        .over(Jumps.greatest(greatest.concat(least).map(Expr::abs)).max(speed));
  }

  /** The gradient of those at the faces, by rows, times the cell's width and over a wave speed. */
  Vec strain(Cell cell, List<Vec> velocities, Expr speed) {
    int dimension = formulas.size();
    Vec integral = Vec.zero(dimension * dimension);
    Expr surface = Expr.ZERO;
    for (int face = 0; face < velocities.size(); face++) {
      Vec area = cell.faces().get(face).area();
      Vec velocity = velocities.get(face);
      integral =
          integral.plus(
              Vec.of(
                  dimension * dimension,
                  entry -> velocity.get(entry / dimension).times(area.get(entry % dimension))));
      surface = surface.plus(area.norm());
    }
    return integral.times(Expr.of(2.0 * dimension).over(surface.times(speed)));
  }

  /** The negative part of a strain's trace. */
  Expr compression(Vec strain) {
    return Vec.of(formulas.size(), axis -> strain.get(axis * (formulas.size() + 1)))
        .sum()
        .negated()
        .max(0);
  }

  private static Expr slope(ConservationLaw law, State state, Vec axis, int variable) {
    Expr flux = law.flux(state, axis).get(variable);
    if (Vec.of(flux).nodes().stream().noneMatch(node -> node.operation() == Operation.CALL)) {
      return flux.derivative(law.variables().get(variable));
    }
    Expr step =
        state
            .get(variable)
            .abs()
            .max(flux.abs().over(law.waveSpeed(state, axis).max(Double.MIN_NORMAL)))
            .times(PROBE)
            .max(Double.MIN_NORMAL);
    return law.flux(state.with(state.values().with(variable, state.get(variable).plus(step))), axis)
        .get(variable)
        .minus(flux)
        .over(step);
  }
}
