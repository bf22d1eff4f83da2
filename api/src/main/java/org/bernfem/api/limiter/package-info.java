/** Limiters, which serve every scheme that takes their shape. */
@NullMarked
package org.bernfem.api.limiter;

import org.jspecify.annotations.NullMarked;
