/** Conservation laws. */
@NullMarked
package org.bernfem.equations;

import org.jspecify.annotations.NullMarked;
