/** Case files as trees whose every value knows where it was written. */
@NullMarked
package org.bernfem.core.internal.casefile;

import org.jspecify.annotations.NullMarked;
