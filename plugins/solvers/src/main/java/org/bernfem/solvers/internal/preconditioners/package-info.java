/** The preconditioners that need a matrix's entries alone. */
@NullMarked
package org.bernfem.solvers.internal.preconditioners;

import org.jspecify.annotations.NullMarked;
