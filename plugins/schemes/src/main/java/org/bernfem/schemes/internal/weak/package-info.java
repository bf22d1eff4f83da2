/** The schemes for weak forms. Each folder but {@code shared} holds a scheme. */
@NullMarked
package org.bernfem.schemes.internal.weak;

import org.jspecify.annotations.NullMarked;
