/** Data from files, which formulas can use. */
@NullMarked
package org.bernfem.api.data;

import org.jspecify.annotations.NullMarked;
