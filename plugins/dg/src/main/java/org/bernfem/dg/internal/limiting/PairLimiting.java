package org.bernfem.dg.internal.limiting;

import java.util.List;
import org.bernfem.api.equation.Quantity;

/**
 * What a case's keys {@code limiters} and {@code bounds} ask of a scheme that limits pairs.
 *
 * @param positive the equation's positive quantities, then the distances to the bounds
 */
public record PairLimiting(LimiterChain chain, List<Quantity> positive) {}
