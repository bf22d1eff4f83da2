/** Linear maps: composing them, small dense algebra, and turning them into kernels. */
@NullMarked
package org.bernfem.toolkit.linear;

import org.jspecify.annotations.NullMarked;
