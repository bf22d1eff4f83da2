/** Measurements of a computed solution, beyond those of its summary. */
@NullMarked
package org.bernfem.reproduce.solutions;

import org.jspecify.annotations.NullMarked;
