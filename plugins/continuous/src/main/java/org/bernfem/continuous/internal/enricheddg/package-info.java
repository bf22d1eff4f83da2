/** The scheme {@code enriched-dg}: DG on continuous elements plus broken ones of a lower degree. */
@NullMarked
package org.bernfem.continuous.internal.enricheddg;

import org.jspecify.annotations.NullMarked;
