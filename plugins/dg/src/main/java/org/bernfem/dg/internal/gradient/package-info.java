/** The terms of a law that hold derivatives: diffusion and products. */
@NullMarked
package org.bernfem.dg.internal.gradient;

import org.jspecify.annotations.NullMarked;
