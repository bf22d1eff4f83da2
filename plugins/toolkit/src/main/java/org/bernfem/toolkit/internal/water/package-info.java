/** The formulas of a free surface over an uneven bottom. */
@NullMarked
package org.bernfem.toolkit.internal.water;

import org.jspecify.annotations.NullMarked;
