/** The command line. */
@NullMarked
package org.bernfem.cli;

import org.jspecify.annotations.NullMarked;
