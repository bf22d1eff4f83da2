/** The eigensolvers. */
@NullMarked
package org.bernfem.solvers.modes;

import org.jspecify.annotations.NullMarked;
