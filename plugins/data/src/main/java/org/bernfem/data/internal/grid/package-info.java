/** Cuts a grid of values to what a run covers. */
@NullMarked
package org.bernfem.data.internal.grid;

import org.jspecify.annotations.NullMarked;
