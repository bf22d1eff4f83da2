/** The binding to Open MPI and MPICH. */
@NullMarked
package org.bernfem.mpi.internal;

import org.jspecify.annotations.NullMarked;
