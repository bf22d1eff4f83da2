/** The commands that take one case to its end. */
@NullMarked
package org.bernfem.cli.running;

import org.jspecify.annotations.NullMarked;
