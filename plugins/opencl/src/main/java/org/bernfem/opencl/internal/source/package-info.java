/**
 * Writes a kernel in OpenCL C. A batch is a work group, whose threads run over iterations and
 * lanes.
 */
@NullMarked
package org.bernfem.opencl.internal.source;

import org.jspecify.annotations.NullMarked;
