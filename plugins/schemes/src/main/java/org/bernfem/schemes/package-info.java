/** Spatial discretisations. */
@NullMarked
package org.bernfem.schemes;

import org.jspecify.annotations.NullMarked;
