/**
 * The schemes for conservation laws. Each folder but {@code shared} holds one scheme, is named
 * after it, and uses no other scheme.
 */
@NullMarked
package org.bernfem.schemes.internal.conservation;

import org.jspecify.annotations.NullMarked;
