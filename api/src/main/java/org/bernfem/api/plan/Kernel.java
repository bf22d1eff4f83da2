package org.bernfem.api.plan;

import org.bernfem.api.Unpromised;

/**
 * The work on one batch, and the memory behind its buffers. A device lays out the scratch buffers
 * from what is live, so their contents last for one batch of one pass.
 */
@Unpromised
public record Kernel(Bindings bindings, Step step) {}
