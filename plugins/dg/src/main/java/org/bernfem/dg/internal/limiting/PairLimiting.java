package org.bernfem.dg.internal.limiting;

import java.util.List;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.limiter.StateLimiter;

/**
 * What a case's keys {@code limiters} and {@code bounds} ask of a scheme that limits pairs.
 *
 * @param positive the equation's positive quantities, then the distances to the bounds
 * @param afterStages the state limiters
 */
public record PairLimiting(
    LimiterChain chain, List<Quantity> positive, List<StateLimiter> afterStages) {
  public boolean checksPoints() {
    return afterStages.stream().anyMatch(StateLimiter::keepsPointsPositive);
  }
}
