/** Sparse direct factorisation: nested dissection and dense fronts. */
@NullMarked
package org.bernfem.toolkit.internal.sparse;

import org.jspecify.annotations.NullMarked;
