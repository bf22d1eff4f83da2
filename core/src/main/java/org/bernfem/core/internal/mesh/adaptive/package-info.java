/** The trees of cells of a mesh that adapts, and the view of their leaves. */
@NullMarked
package org.bernfem.core.internal.mesh.adaptive;

import org.jspecify.annotations.NullMarked;
