/** What the readers of mesh files share. */
@NullMarked
package org.bernfem.meshes.internal.files;

import org.jspecify.annotations.NullMarked;
