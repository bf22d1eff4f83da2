package org.bernfem.bench;

import java.util.SplittableRandom;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.core.Run;
import org.bernfem.toolkit.bernstein.PlainMatrices;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Stiffness matrices a second, of a tetrahedron of degree 8 with a variable tensor coefficient. */
@State(Scope.Benchmark)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class MatrixBenchmark {
  private static final int DEGREE = 8;

  @Param({"optimal", "plain"})
  public String algorithm;

  private final double[][][] coefficients = new double[4][4][0];
  private MatrixRule matrices;

  @Setup
  public void prepare() {
    try (Run run =
        Workload.wave(
                "tetrahedron",
                Workload.CELLS,
                DEGREE,
                Workload.Physics.ADVECTION,
                Workload.Chain.PLAIN)
            .simulation()
            .set("mesh.cells=[1,1,1]")
            .open()) {
      Element element = run.field().element(0);
      Quadrature rule = element.quadrature(DEGREE + 1);
      SplittableRandom random = new SplittableRandom(1);
      for (int k = 0; k < 9; k++) {
        coefficients[1 + k / 3][1 + k % 3] = random.doubles(rule.size()).toArray();
      }
      matrices =
          algorithm.equals("plain")
              ? new PlainMatrices(element, rule)
              : rule.matrices().orElseThrow();
    }
  }

  @Benchmark
  public double[] stiffness() {
    return matrices.matrix(coefficients);
  }
}
