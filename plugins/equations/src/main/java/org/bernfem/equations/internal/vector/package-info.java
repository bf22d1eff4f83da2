/** Forms of a curl or a divergence. */
@NullMarked
package org.bernfem.equations.internal.vector;

import org.jspecify.annotations.NullMarked;
