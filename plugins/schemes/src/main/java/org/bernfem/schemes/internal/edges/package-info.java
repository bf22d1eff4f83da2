/** The edge-based scheme: algebraic flux correction, entropy fixes and the implicit solver. */
@NullMarked
package org.bernfem.schemes.internal.edges;

import org.jspecify.annotations.NullMarked;
