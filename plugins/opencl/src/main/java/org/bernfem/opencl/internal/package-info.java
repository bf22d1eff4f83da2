/**
 * Finds OpenCL devices, and runs plans on one. Start at {@link
 * org.bernfem.opencl.internal.OpenclDevice}.
 */
@NullMarked
package org.bernfem.opencl.internal;

import org.jspecify.annotations.NullMarked;
