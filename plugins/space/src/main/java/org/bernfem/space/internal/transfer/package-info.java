/** Moves a state between a cell and its children. */
@NullMarked
package org.bernfem.space.internal.transfer;

import org.jspecify.annotations.NullMarked;
