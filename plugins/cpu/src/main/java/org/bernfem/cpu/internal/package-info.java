/** Runs plans on the threads of a run. */
@NullMarked
package org.bernfem.cpu.internal;

import org.jspecify.annotations.NullMarked;
