/** The commands that run many cases for one table. */
@NullMarked
package org.bernfem.cli.studies;

import org.jspecify.annotations.NullMarked;
