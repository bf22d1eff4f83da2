/** The terms of a law, as the Galerkin scheme and the low-order scheme each take them. */
@NullMarked
package org.bernfem.dg.internal.term;

import org.jspecify.annotations.NullMarked;
