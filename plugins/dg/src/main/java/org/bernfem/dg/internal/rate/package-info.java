/** The rate of the plain DG scheme, which most high-order targets start from. */
@NullMarked
package org.bernfem.dg.internal.rate;

import org.jspecify.annotations.NullMarked;
