/** The additive Schwarz method for mass matrices on triangles. */
@NullMarked
package org.bernfem.solvers.internal.schwarz;

import org.jspecify.annotations.NullMarked;
