/** How a case's data change in time, as their formulas show it. */
@NullMarked
package org.bernfem.core.internal.signals;

import org.jspecify.annotations.NullMarked;
