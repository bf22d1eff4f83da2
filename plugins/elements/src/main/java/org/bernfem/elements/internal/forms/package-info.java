/** Elements of the de Rham complex. */
@NullMarked
package org.bernfem.elements.internal.forms;

import org.jspecify.annotations.NullMarked;
