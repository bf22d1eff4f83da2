/** The states outside a boundary of a conservation law. */
@NullMarked
package org.bernfem.boundaries.internal.laws;

import org.jspecify.annotations.NullMarked;
