/** Pieces that limiters and schemes share. */
@NullMarked
package org.bernfem.toolkit.limiting;

import org.jspecify.annotations.NullMarked;
