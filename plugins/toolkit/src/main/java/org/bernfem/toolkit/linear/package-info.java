/** Linear maps as chains of sparse factors, from which an element builds its algorithms. */
@NullMarked
package org.bernfem.toolkit.linear;

import org.jspecify.annotations.NullMarked;
