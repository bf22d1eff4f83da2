/** The back end for the processor. */
@NullMarked
package org.bernfem.cpu;

import org.jspecify.annotations.NullMarked;
