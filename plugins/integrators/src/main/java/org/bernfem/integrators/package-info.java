/** Time integrators and trajectories. */
@NullMarked
package org.bernfem.integrators;

import org.jspecify.annotations.NullMarked;
