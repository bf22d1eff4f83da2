/**
 * Explicit, implicit, split and second-order steps, and methods that trace a particle back along
 * the flow.
 */
@NullMarked
package org.bernfem.integrators.internal;

import org.jspecify.annotations.NullMarked;
