/** The pyramid, as two tetrahedra with constraints. */
@NullMarked
package org.bernfem.elements.internal.pyramid;

import org.jspecify.annotations.NullMarked;
