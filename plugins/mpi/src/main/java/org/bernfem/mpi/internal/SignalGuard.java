package org.bernfem.mpi.internal;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the JVM's signal handlers while MPI starts. Network libraries install their own to print
 * backtraces, but a healthy JVM raises SIGSEGV all the time, and a run saves itself on SIGTERM.
 */
final class SignalGuard {
  /** SIGHUP, SIGINT, SIGILL, SIGBUS, SIGFPE, SIGSEGV and SIGTERM, as Linux numbers them. */
  private static final List<Integer> SIGNALS = List.of(1, 2, 4, 7, 8, 11, 15);

  /** Other threads run meanwhile, so the libraries that can be told to keep off are told. */
  private static final Map<String, String> KEEP_OFF =
      Map.of(
          "UCX_ERROR_SIGNALS", "",
          "UCX_DEBUG_SIGNO", "0",
          "IPATH_NO_BACKTRACE", "1",
          "HFI_NO_BACKTRACE", "1");

  /** More than any system's {@code struct sigaction} takes. */
  private static final int ACTION_BYTES = 512;

  private final NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
  private final Map<Integer, Memory> actions = new HashMap<>();

  SignalGuard() {
    KEEP_OFF.forEach(
        (name, value) -> libc.getFunction("setenv").invokeVoid(new Object[] {name, value, 1}));
    for (int signal : SIGNALS) {
      Memory action = new Memory(ACTION_BYTES);
      if (libc.getFunction("sigaction").invokeInt(new Object[] {signal, Pointer.NULL, action})
          == 0) {
        actions.put(signal, action);
      }
    }
  }

  void restore() {
    actions.forEach(
        (signal, action) ->
            libc.getFunction("sigaction").invokeVoid(new Object[] {signal, action, Pointer.NULL}));
  }
}
