/** Runs on several processes, through the system's Open MPI or MPICH. */
@NullMarked
package org.bernfem.mpi;

import org.jspecify.annotations.NullMarked;
