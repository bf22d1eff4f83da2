package org.bernfem.mpi.internal;

import java.util.Optional;
import org.bernfem.api.parallel.Transport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads nothing native unless an MPI launcher started several processes. */
public final class MpiTransport implements Transport {
  private static final Logger LOG = LoggerFactory.getLogger(MpiTransport.class);

  @Override
  public Optional<Connection> connect() {
    Launch.tasksWithoutMpi(System.getenv())
        .ifPresent(
            tasks ->
                LOG.warn(
                    "srun has started {} tasks without MPI, so each runs by itself; to share one run, add --mpi=pmix or --mpi=pmi2",
                    tasks));
    return Launch.of(System.getenv()).map(launch -> new MpiConnection(launch));
  }
}
