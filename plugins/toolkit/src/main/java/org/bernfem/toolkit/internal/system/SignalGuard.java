package org.bernfem.toolkit.internal.system;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps the JVM's signal handlers. Network libraries and compilers install their own, to print
 * backtraces or to delete files, but a healthy JVM raises SIGSEGV all the time, and a run saves
 * itself on SIGTERM. A module that uses this class declares JNA itself.
 */
public final class SignalGuard {
  /** SIGHUP, INT, QUIT, ILL, BUS, FPE, SEGV, USR2 and TERM, as Linux numbers them. */
  private static final List<Integer> SIGNALS = List.of(1, 2, 3, 4, 7, 8, 11, 12, 15);

  /** More than any system's {@code struct sigaction} takes. */
  private static final int ACTION_BYTES = 512;

  private SignalGuard() {}

  /** Calls take turns, so that none saves the handlers that another's library has installed. */
  public static synchronized <T> T around(Supplier<T> call) {
    if (Platform.isWindows()) {
      return call.get();
    }
    Function sigaction =
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("sigaction");
    Map<Integer, Memory> actions = new HashMap<>();
    for (int signal : SIGNALS) {
      Memory action = new Memory(ACTION_BYTES);
      if (sigaction.invokeInt(new Object[] {signal, Pointer.NULL, action}) == 0) {
        actions.put(signal, action);
      }
    }
    try {
      return call.get();
    } finally {
      actions.forEach(
          (signal, action) -> sigaction.invokeVoid(new Object[] {signal, action, Pointer.NULL}));
    }
  }
}
