/** Weak forms, whose unknowns are continuous. */
@NullMarked
package org.bernfem.equations.internal.weak;

import org.jspecify.annotations.NullMarked;
