/** Batches of cells and boundary faces, with their geometry and the jets at their points. */
@NullMarked
package org.bernfem.weak.internal.pieces;

import org.jspecify.annotations.NullMarked;
