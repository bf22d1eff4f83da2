/** Formulas for the limiting of pairs: low-order terms, bounds, and chains of limiters. */
@NullMarked
package org.bernfem.dg.internal.limiting;

import org.jspecify.annotations.NullMarked;
