/** Observers, which turn a run into files. */
@NullMarked
package org.bernfem.api.output;

import org.jspecify.annotations.NullMarked;
