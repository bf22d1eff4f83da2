/** The boundary conditions of weak forms and vector forms. */
@NullMarked
package org.bernfem.boundaries.internal.forms;

import org.jspecify.annotations.NullMarked;
