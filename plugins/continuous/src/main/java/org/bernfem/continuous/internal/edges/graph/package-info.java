/** The nodes and edges of linear continuous elements, and kernels whose lanes run across them. */
@NullMarked
package org.bernfem.continuous.internal.edges.graph;

import org.jspecify.annotations.NullMarked;
