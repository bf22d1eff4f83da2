/** Finite elements on reference cells. */
@NullMarked
package org.bernfem.api.element;

import org.jspecify.annotations.NullMarked;
