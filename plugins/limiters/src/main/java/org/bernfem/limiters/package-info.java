/**
 * The limiters of pairs and of elements. They know an equation by its abilities alone, and no
 * scheme at all.
 */
@NullMarked
package org.bernfem.limiters;

import org.jspecify.annotations.NullMarked;
