/** The command that writes a new project or case. */
@NullMarked
package org.bernfem.cli.scaffold;

import org.jspecify.annotations.NullMarked;
