/** The scheme {@code cg-fct}: flux-corrected transport with continuous elements of any degree. */
@NullMarked
package org.bernfem.schemes.internal.conservation.cgfct;

import org.jspecify.annotations.NullMarked;
