/** Implicit, split and second-order steps, as weak forms offer them. */
@NullMarked
package org.bernfem.integrators.internal.weak;

import org.jspecify.annotations.NullMarked;
