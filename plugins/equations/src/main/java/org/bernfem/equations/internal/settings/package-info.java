/** Reads and checks what a case gives several equations in the same form. */
@NullMarked
package org.bernfem.equations.internal.settings;

import org.jspecify.annotations.NullMarked;
