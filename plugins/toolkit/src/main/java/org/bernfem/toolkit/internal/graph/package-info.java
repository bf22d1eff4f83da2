/** Algorithms on graphs: the Laplacian of a subcell graph, and connected sets. */
@NullMarked
package org.bernfem.toolkit.internal.graph;

import org.jspecify.annotations.NullMarked;
