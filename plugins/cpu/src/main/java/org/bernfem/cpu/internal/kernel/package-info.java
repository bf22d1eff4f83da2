/** The kernel compiler: loops of expressions become Java source, then machine code. */
@NullMarked
package org.bernfem.cpu.internal.kernel;

import org.jspecify.annotations.NullMarked;
