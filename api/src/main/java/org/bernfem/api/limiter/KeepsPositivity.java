package org.bernfem.api.limiter;

/**
 * Marks a pair limiter that only keeps the equation's positive quantities positive. Beside an
 * {@link IndicatedLimiter}, a scheme spares it the cells in which none is at stake.
 */
public interface KeepsPositivity {}
