/** The scheme {@code cg} for a weak form: continuous Galerkin, steady or in time. */
@NullMarked
package org.bernfem.weak.internal.cg;

import org.jspecify.annotations.NullMarked;
