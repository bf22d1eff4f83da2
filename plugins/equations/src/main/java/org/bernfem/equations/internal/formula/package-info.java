/** Equations that a case file writes as formulas. */
@NullMarked
package org.bernfem.equations.internal.formula;

import org.jspecify.annotations.NullMarked;
