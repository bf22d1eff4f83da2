/** The formulas of a case, as its sections share and check them. */
@NullMarked
package org.bernfem.core.internal.setup.formulas;

import org.jspecify.annotations.NullMarked;
