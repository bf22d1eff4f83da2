/** Intervals, triangles and tetrahedra. */
@NullMarked
package org.bernfem.elements.internal.simplex;

import org.jspecify.annotations.NullMarked;
