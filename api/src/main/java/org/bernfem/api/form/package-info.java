/** Equations in weak form, scalar or vector, with their boundary conditions and abilities. */
@NullMarked
package org.bernfem.api.form;

import org.jspecify.annotations.NullMarked;
