/** Which rank gets which cells. */
@NullMarked
package org.bernfem.core.internal.mesh.partition;

import org.jspecify.annotations.NullMarked;
