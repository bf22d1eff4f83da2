/** Analysis of expression graphs. */
@NullMarked
package org.bernfem.toolkit.formula;

import org.jspecify.annotations.NullMarked;
