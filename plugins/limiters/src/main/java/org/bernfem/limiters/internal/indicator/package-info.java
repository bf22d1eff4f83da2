/** The indicators, which tell where to limit and where to refine. */
@NullMarked
package org.bernfem.limiters.internal.indicator;

import org.jspecify.annotations.NullMarked;
