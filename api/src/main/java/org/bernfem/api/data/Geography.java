package org.bernfem.api.data;

import org.bernfem.api.Unpromised;

/** Where a mesh lies on the globe, as a service. */
@Unpromised
public interface Geography {
  /** Whether it was projected, so that formulas may use {@code longitude} and {@code latitude}. */
  boolean isKnown();
}
