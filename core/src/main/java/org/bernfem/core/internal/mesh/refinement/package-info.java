/** Uniform refinement. */
@NullMarked
package org.bernfem.core.internal.mesh.refinement;

import org.jspecify.annotations.NullMarked;
