package org.bernfem.bench;

import java.nio.file.Path;
import org.bernfem.core.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Seconds to an example's steady state, implicitly and by forward Euler steps. It takes an hour.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class SteadyBenchmark {
  @Param({"naca0012", "bow-shock"})
  public String example;

  @Param({"auto", "explicit"})
  public String iteration;

  @Benchmark
  public long solve() {
    return Simulation.fromFile(Path.of("examples", example + ".toml"))
        .set("scheme.iteration=" + iteration)
        // At its longest step, marching never settles behind the bow shock.
        .set("scheme.pseudo_cfl=" + (iteration.equals("explicit") ? 0.85 : 1e4))
        .set("scheme.max_steps=10000000")
        .threads(1)
        .run()
        .steps();
  }
}
