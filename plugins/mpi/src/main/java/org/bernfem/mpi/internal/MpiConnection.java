package org.bernfem.mpi.internal;

import static org.bernfem.mpi.internal.Mpi.check;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Map;
import org.bernfem.api.InputException;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Transport;
import org.bernfem.toolkit.internal.system.SignalGuard;

/** MPI from its start to its end. */
final class MpiConnection implements Transport.Connection {
  /** An abort makes the launcher drop the output that it has not passed on yet. */
  private static final long FORWARDING_MILLIS = 1000;

  /**
   * Other threads run while MPI starts, so libraries are told to keep off signals, where they can
   * be.
   */
  private static final Map<String, String> KEEP_OFF =
      Map.of(
          "UCX_ERROR_SIGNALS", "",
          "UCX_DEBUG_SIGNO", "0",
          "IPATH_NO_BACKTRACE", "1",
          "HFI_NO_BACKTRACE", "1");

  /** Held so that it is not unloaded. */
  private final NativeLibrary library;

  private final Abi abi;
  private final MpiRanks ranks;
  private final int cores;
  private volatile boolean closed;

  MpiConnection(Launch launch) {
    int[] provided = new int[1];
    KEEP_OFF.forEach(
        (name, value) ->
            NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction("setenv")
                .invokeVoid(new Object[] {name, value, 1}));
    library =
        SignalGuard.around(
            () -> {
              NativeLibrary loaded = Mpi.load(launch);
              check(Mpi.MPI_Init_thread(0, 0, Mpi.THREAD_SERIALIZED, provided));
              return loaded;
            });
    if (provided[0] == Mpi.THREAD_SINGLE) {
      throw new InputException(
          library.getName()
              + " is built for processes with a single thread, but Java has several; give another library in "
              + Launch.LIBRARY_VARIABLE);
    }
    abi = Abi.of(library);
    int[] rank = new int[1];
    check(Mpi.MPI_Comm_rank(abi.world(), rank));
    ranks = new MpiRanks(abi, rank[0], Mpi.size(abi.world()));
    // A library that does not know the launcher lets each process believe that it is alone.
    if (launch.rankCount().orElse(ranks.count()) != ranks.count()) {
      throw new InputException(
          "%s started %s processes, but %s finds %s. Give the path of the launcher's own library in %s, or change srun's --mpi option"
              .formatted(
                  launch.launcher(),
                  launch.rankCount().getAsInt(),
                  library.getName(),
                  ranks.count(),
                  Launch.LIBRARY_VARIABLE));
    }
    cores = CoreShare.find(abi);
  }

  @Override
  public Ranks ranks() {
    return ranks;
  }

  @Override
  public int cores() {
    return cores;
  }

  @Override
  public void abort(int status) {
    try {
      if (!closed) {
        Thread.sleep(FORWARDING_MILLIS);
        check(Mpi.MPI_Abort(abi.world(), status));
      }
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  @Override
  public void close() {
    if (!closed) {
      // MPI_Finalize would spin until the last rank comes.
      ranks.barrier();
      closed = true;
      check(Mpi.MPI_Finalize());
    }
  }
}
