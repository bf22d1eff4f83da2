/** Elements of the de Rham complex. */
@NullMarked
package org.bernfem.elements.forms;

import org.jspecify.annotations.NullMarked;
