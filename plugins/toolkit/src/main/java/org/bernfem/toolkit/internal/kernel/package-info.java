/** Pieces of kernel programs: regions of memory, and linear maps turned into loops. */
@NullMarked
package org.bernfem.toolkit.internal.kernel;

import org.jspecify.annotations.NullMarked;
