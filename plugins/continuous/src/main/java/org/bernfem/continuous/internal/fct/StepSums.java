package org.bernfem.continuous.internal.fct;

import java.util.Arrays;
import java.util.function.Function;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.internal.compiler.ArrayLengths;

/**
 * The parts of a state. After the coefficients come two sums that stages add their terms to, so
 * that any integrator leaves there the terms of a whole step, with its own weights.
 */
enum StepSums {
  /** The cell's part of the lumped mass times the high-order change, without the inflow. */
  TRANSPORT,
  /** What has flowed in through the boundary. */
  INFLOW;

  /** The length of a state whose coefficients take this many numbers. */
  static int stateLength(int ofCoefficients) {
    return ArrayLengths.checked((1L + values().length) * ofCoefficients);
  }

  /** Sets both sums of a state to zero. */
  static void clear(double[] state) {
    Arrays.fill(state, state.length / (1 + values().length), state.length, 0);
  }

  /** This sum, in one of a stage's states. */
  Region in(FieldPass.Draft pass, Function<StageParameters, FieldArray> state) {
    DiscreteSpace space = pass.cells().space();
    BatchLayout layout = space.layout();
    int first = (this == TRANSPORT ? 1 : 2) * layout.length(1);
    Binding binding =
        Binding.of(
            () -> state.apply(space.stage()),
            batch -> first + layout.offset(layout.batch(batch), 1));
    return new Region(pass.cells().bindings().argument(binding), 0, 1);
  }
}
