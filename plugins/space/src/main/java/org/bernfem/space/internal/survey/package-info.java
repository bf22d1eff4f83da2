/** The extrema, totals and faults of a state. */
@NullMarked
package org.bernfem.space.internal.survey;

import org.jspecify.annotations.NullMarked;
