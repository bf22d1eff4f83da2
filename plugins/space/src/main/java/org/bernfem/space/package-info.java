/** The kit for a scheme on discontinuous cells. Start at {@link org.bernfem.space.CellSpace}. */
@NullMarked
package org.bernfem.space;

import org.jspecify.annotations.NullMarked;
