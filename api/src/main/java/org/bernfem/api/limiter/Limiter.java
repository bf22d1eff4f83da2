package org.bernfem.api.limiter;

import org.bernfem.api.plugin.ExtensionPoint;

/**
 * What a case chains under {@code limiters}. An implementation has a shape: {@link PairLimiter},
 * {@link ElementLimiter} or {@link StateLimiter}.
 */
@ExtensionPoint("limiter")
public interface Limiter {}
