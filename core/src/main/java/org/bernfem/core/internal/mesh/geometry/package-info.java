/** Cell maps and searches in space, which know nothing of how cells are connected. */
@NullMarked
package org.bernfem.core.internal.mesh.geometry;

import org.jspecify.annotations.NullMarked;
