/** Runs cases from Java. Start at {@link org.bernfem.core.Simulation}. */
@NullMarked
package org.bernfem.core;

import org.jspecify.annotations.NullMarked;
