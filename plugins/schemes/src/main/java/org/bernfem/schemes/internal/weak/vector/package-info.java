/** The schemes {@code hcurl} and {@code hdiv}. */
@NullMarked
package org.bernfem.schemes.internal.weak.vector;

import org.jspecify.annotations.NullMarked;
