/** Solvers by factors, with or without static condensation. */
@NullMarked
package org.bernfem.solvers.internal.direct;

import org.jspecify.annotations.NullMarked;
