/**
 * The scheme {@code cg} for a conservation law: the stage of {@code dg}, aimed at the continuous
 * rate.
 */
@NullMarked
package org.bernfem.continuous.internal.cg;

import org.jspecify.annotations.NullMarked;
