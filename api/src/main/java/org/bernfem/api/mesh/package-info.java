/** Reference shapes, the read-only view of a mesh, and where meshes come from. */
@NullMarked
package org.bernfem.api.mesh;

import org.jspecify.annotations.NullMarked;
