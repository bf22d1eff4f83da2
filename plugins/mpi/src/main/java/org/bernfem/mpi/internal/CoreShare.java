package org.bernfem.mpi.internal;

import static org.bernfem.mpi.internal.Mpi.check;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Divides a machine's cores among its ranks. Only those that are bound to the same cores compete.
 */
final class CoreShare {
  private static final int MASK_BYTES = 1024;

  private CoreShare() {}

  /** This rank's number of cores. It is collective. */
  static int find(Abi abi) {
    try (Memory handle = new Memory(Long.BYTES)) {
      long address = Pointer.nativeValue(handle);
      check(
          Mpi.MPI_Comm_split_type(abi.world(), abi.sharedMemorySplit(), 0, abi.noInfo(), address));
      long local = abi.handleAt(handle);
      int ranks = Mpi.size(local);
      byte[] own = allowedCores();
      byte[] all = new byte[ranks * MASK_BYTES];
      check(
          Mpi.MPI_Allgather(
              own, MASK_BYTES, abi.byteType(), all, MASK_BYTES, abi.byteType(), local));
      check(Mpi.MPI_Comm_free(address));
      long sharing =
          IntStream.range(0, ranks)
              .mapToObj(rank -> BitSet.valueOf(ByteBuffer.wrap(all, rank * MASK_BYTES, MASK_BYTES)))
              .filter(BitSet.valueOf(own)::intersects)
              .count();
      return Math.max(1, Runtime.getRuntime().availableProcessors() / (int) sharing);
    }
  }

  /** A bit for each core; all are set if the system does not say. */
  private static byte[] allowedCores() {
    byte[] mask = new byte[MASK_BYTES];
    Object[] arguments = {0, (long) MASK_BYTES, mask};
    NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    if (!Platform.isLinux() || libc.getFunction("sched_getaffinity").invokeInt(arguments) != 0) {
      Arrays.fill(mask, (byte) -1);
    }
    return mask;
  }
}
