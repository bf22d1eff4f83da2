/** Cells, the faces between them, and the checks that they form a mesh. */
@NullMarked
package org.bernfem.core.internal.mesh.topology;

import org.jspecify.annotations.NullMarked;
