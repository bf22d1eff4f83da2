/** The fixes for the entropy that explicit time steps produce. */
@NullMarked
package org.bernfem.schemes.internal.conservation.cgedges.entropy;

import org.jspecify.annotations.NullMarked;
