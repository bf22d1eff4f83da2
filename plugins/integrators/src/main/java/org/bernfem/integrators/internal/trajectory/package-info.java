/** Methods that trace a particle back along the flow. */
@NullMarked
package org.bernfem.integrators.internal.trajectory;

import org.jspecify.annotations.NullMarked;
