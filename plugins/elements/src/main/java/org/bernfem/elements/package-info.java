/** Bernstein elements on every shape. */
@NullMarked
package org.bernfem.elements;

import org.jspecify.annotations.NullMarked;
