/** The schemes for conservation laws other than {@code dg}. */
@NullMarked
package org.bernfem.continuous;

import org.jspecify.annotations.NullMarked;
