/** A cell as indicators and state limiters see it, and the loops that their formulas become. */
@NullMarked
package org.bernfem.dg.internal.cell;

import org.jspecify.annotations.NullMarked;
