package org.bernfem.api.equation;

import java.util.Optional;
import org.bernfem.api.Unpromised;

/** The section {@code [initial]}, as a service for boundaries that hold on to it. */
@Unpromised
public interface InitialValues {
  /** Its formulas of place, unless the case has none. */
  Optional<GivenValues> given();

  /** The time at which they hold. */
  double time();
}
