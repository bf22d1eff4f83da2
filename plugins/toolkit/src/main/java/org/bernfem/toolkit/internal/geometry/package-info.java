/** The maps of cells. */
@NullMarked
package org.bernfem.toolkit.internal.geometry;

import org.jspecify.annotations.NullMarked;
