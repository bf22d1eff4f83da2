/** Passes over all batches, the joins at shared nodes, and what passes measure. */
@NullMarked
package org.bernfem.space.internal.passes;

import org.jspecify.annotations.NullMarked;
