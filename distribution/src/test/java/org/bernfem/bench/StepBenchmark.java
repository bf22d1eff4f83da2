package org.bernfem.bench;

import org.bernfem.core.Run;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Steps a second of plain DG for 2D Euler at degree 3: the default kernels against their scalar
 * twins, with the launcher's options.
 */
@State(Scope.Benchmark)
@Fork(
    value = 2,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
      "-XX:ObjectAlignmentInBytes=64",
      "-XX:+UseParallelGC",
      "-XX:+UseTransparentHugePages"
    })
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
public class StepBenchmark {
  @Param({"auto", "scalar"})
  public String kernels;

  private Run run;

  @Setup
  public void open() {
    run =
        Workload.wave(
                "quadrilateral", Workload.CELLS, 3, Workload.Physics.EULER, Workload.Chain.PLAIN)
            .simulation()
            .set("kernels.mode=" + kernels)
            .open();
  }

  @Benchmark
  public boolean step() {
    return run.step();
  }

  @TearDown
  public void close() {
    run.close();
  }
}
