/** Linear systems, and the plugins that solve and precondition them. */
@NullMarked
package org.bernfem.api.solver;

import org.jspecify.annotations.NullMarked;
