package org.bernfem.mpi;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.mpi.internal.MpiTransport;

/** Registers the MPI transport. */
public final class MpiPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add(
        "mpi", MpiTransport.class, "Open MPI or MPICH, when mpirun or srun starts the run");
  }
}
