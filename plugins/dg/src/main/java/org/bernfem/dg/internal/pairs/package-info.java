/** The pairs of nodes in a batch, with their low-order terms and the bounds on the step. */
@NullMarked
package org.bernfem.dg.internal.pairs;

import org.jspecify.annotations.NullMarked;
