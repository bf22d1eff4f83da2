/** Runs that span several processes. */
@NullMarked
package org.bernfem.api.parallel;

import org.jspecify.annotations.NullMarked;
