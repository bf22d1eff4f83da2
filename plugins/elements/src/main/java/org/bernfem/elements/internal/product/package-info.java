/** Boxes and prisms, as products of simplices. */
@NullMarked
package org.bernfem.elements.internal.product;

import org.jspecify.annotations.NullMarked;
