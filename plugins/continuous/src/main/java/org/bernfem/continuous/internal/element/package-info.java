/** The limiting of an element's contributions to its nodes, and its subcells. */
@NullMarked
package org.bernfem.continuous.internal.element;

import org.jspecify.annotations.NullMarked;
