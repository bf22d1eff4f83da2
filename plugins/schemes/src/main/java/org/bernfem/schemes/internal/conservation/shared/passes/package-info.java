/** Passes over all batches, and what they measure. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.passes;

import org.jspecify.annotations.NullMarked;
