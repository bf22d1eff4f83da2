/** The threads of a run, and its processes. */
@NullMarked
package org.bernfem.api.parallel;

import org.jspecify.annotations.NullMarked;
