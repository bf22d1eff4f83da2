package org.bernfem.api.output;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bernfem.api.Unpromised;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.DiffusiveFluxes;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.scheme.WeakFormOperator;

/** The run at one moment. It is valid only during the call that hands it over. */
public interface Snapshot {
  double time();

  /** The number of steps taken. */
  long steps();

  /** The size of the latest step; zero at the start. */
  double stepSize();

  /** The share of the run that is done, as far as that is known. */
  default double progress() {
    return 0;
  }

  Field field();

  /** As {@code Operator.limiting}. It is collective, and costs two stages. */
  default Optional<double[]> limiting() {
    return Optional.empty();
  }

  /** The field for pictures, which a scheme may have made continuous. It is collective. */
  default Field plottedField() {
    return field();
  }

  /**
   * A copy of the {@link #plottedField} that outlasts this call, for any thread. There is one only
   * where writing it beside the next steps pays, since these leave the processor idle.
   */
  @Unpromised
  default Optional<Field> plottedCopy() {
    return Optional.empty();
  }

  Survey survey();

  /** Whether the step after this state has failed. */
  default boolean hasFailed() {
    return false;
  }

  /** Where it has failed, if the place is known. */
  default Optional<Survey.Fault> failure() {
    return Optional.empty();
  }

  /** Whether the run seeks a steady state. Its steps are then iterations, and its time is zero. */
  default boolean isSteady() {
    return false;
  }

  /** What leaves through each named boundary, if the scheme reports that. It is collective. */
  default List<BoundaryTotals> boundaries() {
    return List.of();
  }

  /** As {@code Operator.diffusiveFluxes}. It is collective. */
  @Unpromised
  default Optional<DiffusiveFluxes> diffusiveFluxes() {
    return Optional.empty();
  }

  /** The steady residual, if the scheme reports one. */
  default OptionalDouble residual() {
    return OptionalDouble.empty();
  }

  /** Assembles a matrix at this state, if the equation is a weak form. It is collective. */
  default Optional<SparseMatrix> matrix(WeakFormOperator.Matrix kind) {
    return Optional.empty();
  }
}
