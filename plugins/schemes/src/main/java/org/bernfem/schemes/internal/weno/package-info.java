/** Continuous Galerkin with WENO stabilisation, limited by cell averages and element vectors. */
@NullMarked
package org.bernfem.schemes.internal.weno;

import org.jspecify.annotations.NullMarked;
