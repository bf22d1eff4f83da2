/** Equations for fields with a curl or a divergence, and for waves of one frequency. */
@NullMarked
package org.bernfem.equations.internal.fields;

import org.jspecify.annotations.NullMarked;
