/** Linear solvers and preconditioners. */
@NullMarked
package org.bernfem.solvers;

import org.jspecify.annotations.NullMarked;
