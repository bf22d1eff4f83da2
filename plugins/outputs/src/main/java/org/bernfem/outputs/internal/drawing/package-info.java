/** Axes, colours, text and charts, which know nothing of meshes. */
@NullMarked
package org.bernfem.outputs.internal.drawing;

import org.jspecify.annotations.NullMarked;
