/** The schemes for weak forms. */
@NullMarked
package org.bernfem.weak;

import org.jspecify.annotations.NullMarked;
