/** The nodes and edges of linear continuous elements, and kernels whose lanes run across them. */
@NullMarked
package org.bernfem.schemes.internal.conservation.cgedges.graph;

import org.jspecify.annotations.NullMarked;
