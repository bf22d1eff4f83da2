/** Builds what a case names, from its settings and the run's collaborators. */
@NullMarked
package org.bernfem.core.internal.wiring;

import org.jspecify.annotations.NullMarked;
