/** The main scheme, discontinuous Galerkin. */
@NullMarked
package org.bernfem.dg;

import org.jspecify.annotations.NullMarked;
