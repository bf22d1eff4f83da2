/** Krylov methods, and the restarts and the stopping test that all iterations share. */
@NullMarked
package org.bernfem.solvers.internal.krylov;

import org.jspecify.annotations.NullMarked;
