/** What the operators on batches of cells have in common. */
@NullMarked
package org.bernfem.space.internal.operator;

import org.jspecify.annotations.NullMarked;
