/** Polynomial differential forms in the Bernstein basis. */
@NullMarked
package org.bernfem.toolkit.forms;

import org.jspecify.annotations.NullMarked;
