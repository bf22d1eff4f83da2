/** Steps an operator through time. */
@NullMarked
package org.bernfem.core.internal.run;

import org.jspecify.annotations.NullMarked;
