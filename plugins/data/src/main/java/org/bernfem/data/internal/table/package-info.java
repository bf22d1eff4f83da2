/** The reader of series and points in tables. */
@NullMarked
package org.bernfem.data.internal.table;

import org.jspecify.annotations.NullMarked;
