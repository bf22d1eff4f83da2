/** The back end for GPUs and other OpenCL devices. */
@NullMarked
package org.bernfem.opencl;

import org.jspecify.annotations.NullMarked;
