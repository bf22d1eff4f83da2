/** Joins sides of a mesh through rigid motions. */
@NullMarked
package org.bernfem.core.internal.mesh.periodic;

import org.jspecify.annotations.NullMarked;
