package org.bernfem.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.bernfem.core.Run;
import org.bernfem.core.Work;
import org.junit.jupiter.api.Test;

/**
 * How a JVM compiles the kernels varies from start to start: -Dbernfem.freshJvms=10 tries more of
 * them.
 */
class WarmStepTest {
  private static final int STEPS = 50;

  @Test
  void aWarmStepRunsOnVectorsAndAllocatesNextToNothing() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    for (int start = 0; start < Integer.getInteger("bernfem.freshJvms", 1); start++) {
      Process process =
          new ProcessBuilder(
                  java,
                  "--add-modules",
                  "jdk.incubator.vector",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Probe.class.getName())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      List<String> lines =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .toList();

      assertThat(process.waitFor()).isZero();
      System.out.println("Bytes a step, and the scalar twins' share: " + lines);
      // One boxed vector in one kernel would make megabytes.
      assertThat(Double.parseDouble(lines.get(lines.size() - 2))).isLessThan(1000);
      assertThat(Double.parseDouble(lines.get(lines.size() - 1))).isLessThan(0.02);
    }
  }

  /** A user's own program, with no JVM option but the vector module. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      Workload workload =
          Workload.wave(
              "quadrilateral", Workload.CELLS, 3, Workload.Physics.EULER, Workload.Chain.DEFAULT);
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Timing.warmUp(workload::simulation);
      try (Run run = workload.simulation().open()) {
        run.step();
        Work before = run.work();
        long allocated = threads.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < STEPS; step++) {
          run.step();
        }
        System.out.println((threads.getCurrentThreadAllocatedBytes() - allocated) / STEPS);
        Work work = run.work().since(before);
        System.out.println((double) work.scalarOperations() / work.operations());
      }
    }
  }
}
