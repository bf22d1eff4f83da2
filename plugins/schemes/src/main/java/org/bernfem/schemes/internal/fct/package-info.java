/** Flux-corrected transport with continuous elements of any degree. */
@NullMarked
package org.bernfem.schemes.internal.fct;

import org.jspecify.annotations.NullMarked;
