/** The eigensolvers. */
@NullMarked
package org.bernfem.solvers.internal.modes;

import org.jspecify.annotations.NullMarked;
