/** The scalar elements of all shapes, and the elements of the de Rham complex. */
@NullMarked
package org.bernfem.elements.internal;

import org.jspecify.annotations.NullMarked;
