/** Saves a run's state, and brings it back on any number of ranks. */
@NullMarked
package org.bernfem.core.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
