package org.bernfem.dg.internal.settings;

import java.util.Optional;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.space.internal.geometry.SparseGradient;

/** The key {@code gradient}, whose default depends on the limiters. */
public final class GradientChoice {
  public static final String HELP =
      "The sparse gradient of the low-order scheme; without it, 'symmetric' for limiters with an indicator, and else 'skew-symmetric'.";

  private GradientChoice() {}

  public static SparseGradient of(Optional<SparseGradient> given, LimiterChain chain) {
    return given.orElse(
        chain.indicated().isEmpty() ? SparseGradient.SKEW_SYMMETRIC : SparseGradient.SYMMETRIC);
  }
}
