package org.bernfem.mpi.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;

/**
 * The C functions. A handle is an int in MPICH and a pointer in Open MPI; a long serves for both,
 * and for addresses, since 64-bit calling conventions give each argument a whole slot.
 */
final class Mpi {
  static final int THREAD_SINGLE = 0;
  static final int THREAD_SERIALIZED = 2;

  private static final int RTLD_LAZY = 0x1;

  /** Open MPI's own plugins look for its symbols among the global ones. */
  private static final int RTLD_GLOBAL = 0x100;

  private Mpi() {}

  /** Binds the functions to the first of a launch's libraries that is installed. */
  static NativeLibrary load(Launch launch) {
    List<String> reasons = new ArrayList<>();
    for (String name : launch.libraries()) {
      try {
        NativeLibrary library =
            NativeLibrary.getInstance(
                name, Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY | RTLD_GLOBAL));
        Native.register(Mpi.class, library);
        return library;
      } catch (UnsatisfiedLinkError missing) {
        reasons.add(
            String.join(" ", String.valueOf(missing.getMessage()).lines().limit(2).toList()));
      }
    }
    throw new InputException(
        "the run was started by %s, but no MPI library for it can be loaded. Install it, add its folder to LD_LIBRARY_PATH, or give its path in %s. %s"
            .formatted(launch.launcher(), Launch.LIBRARY_VARIABLE, String.join("; ", reasons)));
  }

  static void check(int code) {
    if (code != 0) {
      throw new ComputationException("MPI failed with error code " + code);
    }
  }

  static int size(long communicator) {
    int[] size = new int[1];
    check(MPI_Comm_size(communicator, size));
    return size[0];
  }

  static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

  static native int MPI_Finalize();

  static native int MPI_Abort(long communicator, int status);

  static native int MPI_Comm_rank(long communicator, int[] rank);

  static native int MPI_Comm_size(long communicator, int[] size);

  static native int MPI_Comm_split_type(long communicator, int type, int key, long info, long part);

  static native int MPI_Comm_free(long communicatorAddress);

  static native int MPI_Allgather(
      byte[] own,
      int sendCount,
      long sendType,
      byte[] all,
      int receiveCount,
      long receiveType,
      long communicator);

  static native int MPI_Isend(
      long buffer, int count, long type, int receiver, int tag, long communicator, long request);

  static native int MPI_Irecv(
      long buffer, int count, long type, int sender, int tag, long communicator, long request);

  static native int MPI_Ibarrier(long communicator, long request);

  static native int MPI_Ibcast(
      Pointer buffer, int count, long type, int root, long communicator, long request);

  static native int MPI_Ireduce(
      Pointer own,
      Pointer result,
      int count,
      long type,
      long operation,
      int root,
      long communicator,
      long request);

  static native int MPI_Iallreduce(
      Pointer own,
      Pointer result,
      int count,
      long type,
      long operation,
      long communicator,
      long request);

  static native int MPI_Ialltoall(
      Pointer outgoing,
      int sendCount,
      long sendType,
      Pointer incoming,
      int receiveCount,
      long receiveType,
      long communicator,
      long request);

  static native int MPI_Testall(int count, Pointer requests, Pointer done, long statuses);
}
