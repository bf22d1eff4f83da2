/** From what a source lists to cells: their size, curved nodes and values at nodes. */
@NullMarked
package org.bernfem.core.internal.mesh.source;

import org.jspecify.annotations.NullMarked;
