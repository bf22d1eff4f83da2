/** Changes the mesh between steps, and takes the run along. */
@NullMarked
package org.bernfem.core.internal.adapt;

import org.jspecify.annotations.NullMarked;
