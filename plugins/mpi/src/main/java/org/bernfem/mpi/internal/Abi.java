package org.bernfem.mpi.internal;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/** The handles and constants in which the two families of MPI libraries differ. */
record Abi(
    int handleBytes,
    long world,
    long byteType,
    long longType,
    long doubleType,
    long max,
    long sum,
    long noInfo,
    long ignoredStatuses,
    int sharedMemorySplit) {
  /** Also that of Intel MPI, MVAPICH and Cray's MPI. */
  private static final Abi MPICH =
      new Abi(
          Integer.BYTES,
          0x44000000,
          0x4c00010d,
          0x4c00083a,
          0x4c00080b,
          0x58000001,
          0x58000003,
          0x1c000000,
          1,
          1);

  static Abi of(NativeLibrary library) {
    try {
      return new Abi(
          Native.POINTER_SIZE,
          address(library, "ompi_mpi_comm_world"),
          address(library, "ompi_mpi_byte"),
          address(library, "ompi_mpi_int64_t"),
          address(library, "ompi_mpi_double"),
          address(library, "ompi_mpi_op_max"),
          address(library, "ompi_mpi_op_sum"),
          address(library, "ompi_mpi_info_null"),
          0,
          0);
    } catch (UnsatisfiedLinkError notOpenMpi) {
      return MPICH;
    }
  }

  private static long address(NativeLibrary library, String symbol) {
    return Pointer.nativeValue(library.getGlobalVariableAddress(symbol));
  }

  /** The handle that a function wrote to memory. */
  long handleAt(Pointer memory) {
    return handleBytes == Integer.BYTES ? memory.getInt(0) : memory.getLong(0);
  }
}
