/** Turns a case into a problem that is ready to step. */
@NullMarked
package org.bernfem.core.internal.setup;

import org.jspecify.annotations.NullMarked;
