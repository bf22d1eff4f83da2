/** Stiff sources, which are taken implicitly at each point. */
@NullMarked
package org.bernfem.dg.internal.stiff;

import org.jspecify.annotations.NullMarked;
