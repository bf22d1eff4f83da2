package org.bernfem.core.internal.parallel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.bernfem.api.parallel.Ranks;

/** Divides a machine's processors among its ranks. */
public final class CoreShare {
  private CoreShare() {}

  /** This rank's number of threads. It is collective. */
  public static int threads(Ranks ranks, int ranksOnMachine) {
    int processors = Runtime.getRuntime().availableProcessors();
    if (ranks.count() == 1) {
      return processors;
    }
    // A launcher may have bound each rank already; only ranks with the same binding compete.
    String binding = binding();
    int rivals = Collections.frequency(Messages.fromAll(ranks, binding), binding);
    return Math.max(1, processors / Math.min(rivals, ranksOnMachine));
  }

  /** The machine and the processors open to this process, where Linux tells them. */
  private static String binding() {
    try {
      return Files.readAllLines(Path.of("/proc/sys/kernel/hostname"))
          + " "
          + Files.readAllLines(Path.of("/proc/self/status")).stream()
              .filter(line -> line.startsWith("Cpus_allowed_list"))
              .toList();
    } catch (IOException otherSystem) {
      return "";
    }
  }
}
