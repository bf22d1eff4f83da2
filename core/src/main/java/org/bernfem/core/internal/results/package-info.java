/** Measures a solution, and guards the folder that results go into. */
@NullMarked
package org.bernfem.core.internal.results;

import org.jspecify.annotations.NullMarked;
