/**
 * The scheme {@code dg}. Its rate is in {@code shared.galerkin}, and its limiting in {@code
 * shared.monolithic}.
 */
@NullMarked
package org.bernfem.schemes.internal.conservation.dg;

import org.jspecify.annotations.NullMarked;
