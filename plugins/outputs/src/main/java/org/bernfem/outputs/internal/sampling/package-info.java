/** A solution's fields and their derivatives at points. */
@NullMarked
package org.bernfem.outputs.internal.sampling;

import org.jspecify.annotations.NullMarked;
