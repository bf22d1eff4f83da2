/** Backward Euler steps, and the search for a steady state. */
@NullMarked
package org.bernfem.schemes.internal.conservation.cgedges.implicit;

import org.jspecify.annotations.NullMarked;
