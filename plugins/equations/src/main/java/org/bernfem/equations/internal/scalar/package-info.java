/** Conservation laws for one variable. */
@NullMarked
package org.bernfem.equations.internal.scalar;

import org.jspecify.annotations.NullMarked;
