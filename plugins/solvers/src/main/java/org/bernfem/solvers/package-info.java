/** Linear solvers, preconditioners and eigensolvers. */
@NullMarked
package org.bernfem.solvers;

import org.jspecify.annotations.NullMarked;
