package org.bernfem.schemes.internal.conservation.shared.settings;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.PairLimiter;

/** Refuses limiters of a shape that a scheme cannot take. */
public final class LimiterShapes {
  private LimiterShapes() {}

  public static List<PairLimiter> pairs(String scheme, List<Limiter> limiters) {
    return allOf(PairLimiter.class, "pair limiters, such as 'local-bounds'", scheme, limiters);
  }

  public static List<ElementLimiter> elements(String scheme, List<Limiter> limiters) {
    return allOf(
        ElementLimiter.class, "element limiters, such as 'clip-and-scale'", scheme, limiters);
  }

  private static <L> List<L> allOf(
      Class<L> shape, String wanted, String scheme, List<Limiter> limiters) {
    for (Limiter limiter : limiters) {
      if (!shape.isInstance(limiter)) {
        throw new InputException(
            "the scheme '%s' takes %s, and %s is no %s"
                .formatted(scheme, wanted, limiter.getClass().getName(), shape.getSimpleName()));
      }
    }
    return limiters.stream().map(shape::cast).toList();
  }
}
