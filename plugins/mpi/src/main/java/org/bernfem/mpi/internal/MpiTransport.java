package org.bernfem.mpi.internal;

import java.util.Optional;
import org.bernfem.api.parallel.Transport;

/** Loads nothing native unless an MPI launcher started several processes. */
public final class MpiTransport implements Transport {
  @Override
  public Optional<Connection> connect() {
    return Launch.of(System.getenv()).map(launch -> new MpiConnection(launch));
  }
}
