/** Continuous elements that are enriched by discontinuous ones of a lower degree. */
@NullMarked
package org.bernfem.schemes.internal.enriched;

import org.jspecify.annotations.NullMarked;
