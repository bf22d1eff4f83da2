/** Turns what a mesh source lists into a checked, connected, refined and ordered mesh. */
@NullMarked
package org.bernfem.core.internal.mesh;

import org.jspecify.annotations.NullMarked;
