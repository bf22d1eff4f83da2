/** Pictures of fields: slices of a mesh, their pixels, and the observer that saves them. */
@NullMarked
package org.bernfem.outputs.internal.pictures;

import org.jspecify.annotations.NullMarked;
