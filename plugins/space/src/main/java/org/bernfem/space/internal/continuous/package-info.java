/** Continuous spaces, and what the solvers of their systems need to know of them. */
@NullMarked
package org.bernfem.space.internal.continuous;

import org.jspecify.annotations.NullMarked;
