/** Pairs of nodes with their low-order terms, and the chains that limit their fluxes. */
@NullMarked
package org.bernfem.schemes.internal.pairs;

import org.jspecify.annotations.NullMarked;
