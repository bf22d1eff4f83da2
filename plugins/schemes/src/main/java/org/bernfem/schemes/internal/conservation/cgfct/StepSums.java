package org.bernfem.schemes.internal.conservation.cgfct;

import java.util.Arrays;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.BatchLayout;

/**
 * The parts of a state. After the coefficients come two sums that stages add their terms to, so
 * that any integrator leaves there the terms of a whole step, with its own weights.
 */
enum StepSums {
  /** The cell's part of the lumped mass times the high-order change, without the inflow. */
  TRANSPORT(1),
  /** What has flowed in through the boundary. */
  INFLOW(2);

  private final int position;

  StepSums(int position) {
    this.position = position;
  }

  /** The length of a state whose coefficients take this many numbers. */
  static int stateLength(int ofCoefficients) {
    return BatchLayout.arrayLength((1L + values().length) * ofCoefficients);
  }

  /** Sets both sums of a state to zero. */
  static void clear(double[] state) {
    Arrays.fill(state, state.length / (1 + values().length), state.length, 0);
  }

  /** This sum, in the state whose coefficients a region of the cells shows. */
  Region beside(FieldPass.Draft pass, Region coefficients) {
    Region sum = pass.cells().argument(1);
    int parts = 1 + values().length;
    pass.first(
        (frame, batch) -> {
          double[] state = frame.array(coefficients.buffer());
          frame.bind(
              sum.buffer(),
              state,
              frame.offset(coefficients.buffer()) + position * (state.length / parts));
        });
    return sum;
  }
}
