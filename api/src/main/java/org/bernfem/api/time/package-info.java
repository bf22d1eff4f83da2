/** Time integrators. */
@NullMarked
package org.bernfem.api.time;

import org.jspecify.annotations.NullMarked;
