/** Multigrid in the degree, over algebraic multigrid. */
@NullMarked
package org.bernfem.solvers.internal.multigrid;

import org.jspecify.annotations.NullMarked;
