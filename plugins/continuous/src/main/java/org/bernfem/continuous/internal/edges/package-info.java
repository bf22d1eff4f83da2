/**
 * The scheme {@code cg-edges}: algebraic flux correction of linear elements. Its lanes run across
 * edges and nodes, so it has no batches of cells.
 */
@NullMarked
package org.bernfem.continuous.internal.edges;

import org.jspecify.annotations.NullMarked;
