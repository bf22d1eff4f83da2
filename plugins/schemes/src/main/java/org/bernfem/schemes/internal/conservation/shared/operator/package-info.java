/** What the operators on batches of cells have in common. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.operator;

import org.jspecify.annotations.NullMarked;
