/** The fixes for the entropy that explicit time steps produce. */
@NullMarked
package org.bernfem.continuous.internal.edges.entropy;

import org.jspecify.annotations.NullMarked;
