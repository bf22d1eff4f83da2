/** Measurements of the algorithms on one cell. */
@NullMarked
package org.bernfem.reproduce.algebra;

import org.jspecify.annotations.NullMarked;
