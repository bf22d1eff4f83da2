/** The low-order and the limited rate on the edges, and the survey of a state. */
@NullMarked
package org.bernfem.continuous.internal.edges.rate;

import org.jspecify.annotations.NullMarked;
