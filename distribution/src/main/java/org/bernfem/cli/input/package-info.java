/** What the commands are given: shared options, the job, and the installation's files. */
@NullMarked
package org.bernfem.cli.input;

import org.jspecify.annotations.NullMarked;
