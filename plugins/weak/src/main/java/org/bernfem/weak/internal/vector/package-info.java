/** The schemes {@code hcurl} and {@code hdiv}. */
@NullMarked
package org.bernfem.weak.internal.vector;

import org.jspecify.annotations.NullMarked;
