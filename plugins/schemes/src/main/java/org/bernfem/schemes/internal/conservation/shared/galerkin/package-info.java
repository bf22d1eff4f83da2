/** The rate of the plain DG scheme, which most high-order targets start from. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.galerkin;

import org.jspecify.annotations.NullMarked;
