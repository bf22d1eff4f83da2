package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Setting;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;
import org.bernfem.toolkit.internal.linear.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schemes hcurl and hdiv. */
class VectorFormsTest {
  private static final String CAVITY =
      "[equation]\ntype = 'maxwell-cavity'\n[boundary.default]\ntype = 'wall'\n";
  private static final double PI_SQUARED = Math.PI * Math.PI;

  private static double[] eigenvalues(Simulation simulation) {
    return simulation.run().eigenvalues().stream().mapToDouble(Double::doubleValue).toArray();
  }

  record Settings(
      @Setting(help = "The seed of the shuffle.") int seed,
      @Setting(help = "The shape.") Shape cell) {}

  /** A warped grid, whose nodes, cells and each cell's vertices are listed in a random order. */
  record Shuffled(Settings settings) implements MeshSource {
    @Override
    public String name() {
      return "the shuffled grid";
    }

    @Override
    public void fill(MeshBuilder builder) {
      Random random = new Random(settings.seed());
      String shape = settings.cell().toString();
      try (Run run = Cases.advection(shape, 2, "0", Cases.warp(shape), Cases.NO_LIMITER).open()) {
        Mesh mesh = run.mesh();
        List<List<List<Double>>> cells = new ArrayList<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
          CellMap map = mesh.map(cell);
          cells.add(
              turned(random).stream()
                  .map(
                      vertex ->
                          Arrays.stream(map.position(settings.cell().vertex(vertex)))
                              .map(x -> Math.rint(x * 1e9) / 1e9 + 0.0)
                              .boxed()
                              .toList())
                  .toList());
        }
        Collections.shuffle(cells, random);
        List<List<Double>> nodes =
            new ArrayList<>(cells.stream().flatMap(List::stream).distinct().toList());
        Collections.shuffle(nodes, random);
        nodes.forEach(
            node -> builder.addNode(node.stream().mapToDouble(Double::doubleValue).toArray()));
        cells.forEach(
            cell ->
                builder.addCell(
                    1, settings.cell(), 0, cell.stream().mapToInt(nodes::indexOf).toArray()));
      }
    }

    /** One of the shape's symmetries. */
    private List<Integer> turned(Random random) {
      Shape shape = settings.cell();
      boolean isSimplex = shape.vertexCount() == shape.dimension() + 1;
      List<Integer> order =
          new ArrayList<>(
              IntStream.range(0, isSimplex ? shape.vertexCount() : shape.dimension())
                  .boxed()
                  .toList());
      Collections.shuffle(order, random);
      int mirror = random.nextInt(shape.vertexCount());
      return isSimplex
          ? order
          : IntStream.range(0, shape.vertexCount())
              .mapToObj(
                  vertex ->
                      mirror
                          ^ IntStream.range(0, order.size())
                              .map(axis -> (vertex >> axis & 1) << order.get(axis))
                              .sum())
              .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "triangle, gradient-separated, 4",
    "tetrahedron, first-kind, 3",
    "tetrahedron, second-kind, 3",
    "quadrilateral, first-kind, 4",
    "hexahedron, enhanced, 3"
  })
  void theEigenvaluesDoNotDependOnTheNumbering(String cell, String element, int degree) {
    IntFunction<double[]> shuffled =
        seed ->
            eigenvalues(
                Cases.text(
                        CAVITY,
                        "mesh={type='shuffled', seed=%d, cell='%s'}".formatted(seed, cell),
                        "scheme={element='%s', degree=%d}".formatted(element, degree))
                    .plugin(registry -> registry.add("shuffled", Shuffled.class, "A test's mesh")));
    double[] first = shuffled.apply(1);
    assertThat(first[0]).isCloseTo((Cases.dimension(cell) - 1) * PI_SQUARED, withinPercentage(0.2));
    assertThat(shuffled.apply(2)).containsExactly(first, within(1e-8));
  }

  /** The reference values are Dauge's, "Benchmark computations for Maxwell equations". */
  @ParameterizedTest
  @ValueSource(strings = {"lanczos", "projected"})
  void theLShapeHasItsEigenvaluesAndNoOthers(String solver) {
    assertThat(
            eigenvalues(
                Cases.example("l-cavity", "scheme.degree=3", "scheme.eigensolver=" + solver)))
        .containsExactly(new double[] {1.47562, 3.53403, 9.86960, 9.86960, 11.38948}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "mesh.cell=mixed; 1; 1; 2",
        "boundary.default.type=neumann; 2; 5; 5",
        "boundary.xmin.type=neumann; 0.25; 1.25; 2.25",
        "mesh.periodic=['x']; 1; 4; 4",
        "equation={type='maxwell-cavity', permittivity=[1, 4], permeability=2}; 0.125; 0.5; 0.5",
        "mesh.upper=[1e-6, 1e-6]; 1e12; 1e12; 2e12"
      })
  void aSquareHasTheModesOfItsWallsAndMaterial(
      String change, double first, double second, double third) {
    double[] values =
        eigenvalues(Cases.text(Cases.grid("triangle", 4) + CAVITY, "scheme.degree=4", change));
    assertThat(Dense.scaled(1 / (PI_SQUARED * first), Arrays.copyOf(values, 3)))
        .containsExactly(new double[] {1, second / first, third / first}, within(1e-4));
  }

  /**
   * The static field between two conductors is no gradient of the space's potentials, and no mode
   * either.
   */
  @ParameterizedTest
  @ValueSource(strings = {"lanczos", "projected", "dense"})
  void aRingsStaticFieldIsLeftOut(String solver) {
    Simulation ring =
        Cases.text(
            CAVITY,
            "mesh={lower=[1, 0], upper=[2, 1], cells=[2, 12], order=5, warp=['x*cos(2*pi*y)', 'x*sin(2*pi*y)'], periodic=[['ymin', 'ymax']]}",
            "scheme={degree=3, eigensolver='%s'}".formatted(solver),
            "equation.modes=2");
    // The first root of J1'(k) Y1'(2k) = J1'(2k) Y1'(k) is 0.677336.
    assertThat(eigenvalues(ring)).containsExactly(new double[] {0.458784, 0.458784}, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"triangle, 2, 4", "mixed, 3, 4", "tetrahedron, 2, 2", "hexahedron, 2, 3"})
  void mixedPoissonConvergesOnCurvedCells(String cell, int degree, int boxes) {
    IntFunction<Summary> run =
        count ->
            Cases.text(
                    Cases.grid(cell, count),
                    Cases.warp(cell),
                    "mesh.order=2",
                    "define.w='exp(x) * sin(2*y + z)'",
                    "equation={type='mixed-poisson', diffusion=2, source='%d * w'}"
                        .formatted(2 * Cases.dimension(cell) + 2),
                    "scheme.degree=" + degree,
                    "boundary={default={type='dirichlet', u='w'}, xmax={type='neumann', u='2*w'}}",
                    "exact={u='w', flux_x='-2*w'}")
                .run();
    Summary coarse = run.apply(boxes);
    Summary fine = run.apply(2 * boxes);
    for (String field : List.of("u", "flux_x")) {
      assertThat(
              Math.log(coarse.field(field).l2Error() / fine.field(field).l2Error()) / Math.log(2))
          .isGreaterThan(degree - 0.3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "curl-curl, tetrahedron, condensed",
    "curl-curl, hexahedron, direct",
    "grad-div, tetrahedron, direct"
  })
  void aLinearFieldIsExact(String equation, String cell, String solver) {
    String field = "u_x='1 + y', u_y='z - 2*x', u_z='x + z'";
    Summary summary =
        Cases.text(
                Cases.grid(cell, 2),
                "equation={type='%s', reaction=-1, source=['-1 - y', '2*x - z', '-x - z']}"
                    .formatted(equation),
                "scheme.solver=" + solver,
                "boundary.default={type='dirichlet', " + field + "}",
                "exact={" + field + "}")
            .run();
    summary.fields().values().forEach(own -> assertThat(own.maxError()).isLessThan(1e-8));
  }

  @Test
  void modesAreWrittenAndSurviveInTheCheckpoint(@TempDir Path folder) throws IOException {
    Outcome first =
        Outcome.of(Cases.text(Cases.grid("mixed", 3) + CAVITY, "equation.modes=2").output(folder));
    assertThat(folder.resolve("mode2.png")).isNotEmptyFile();
    assertThat(folder.resolve("summary.json")).content().contains("\"eigenvalues\"");
    assertThat(Files.readString(folder.resolve("solution_0000.vtu"), StandardCharsets.ISO_8859_1))
        .contains("mode2_y");
    Outcome resumed = Outcome.of(Simulation.resume(folder));
    assertThat(resumed.coefficients()).isEqualTo(first.coefficients());
    assertThat(resumed.summary().eigenvalues()).isEqualTo(first.summary().eigenvalues()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "time.end=1; does not depend on time",
        "equation.modes=200; have only",
        "equation.permittivity='x - 0.5'; positive coefficients",
        "equation.permeability='log(x - 0.5)'; must be finite",
        "boundary.default={type='dirichlet', mode1_x=1}; no data but zero",
        "boundary.default.type=outflow; does not fit",
        "mesh={cell='prism', lower=[0,0,0], upper=[1,1,1], cells=[1,1,1]}; has a prism",
        "mesh={lower=[0,0], upper=[1,1], cells=[1,2], periodic=['x']}; touches itself",
        "equation={type='mixed-poisson'}; no boundary fixes the constant",
        "equation={type='curl-curl', reaction=0}; must not vanish",
        "equation={type='curl-curl', reaction='x > 0.5'}; the reaction vanishes in cell"
      })
  void refusesWhatCannotWork(String change, String cause) {
    assertThatThrownBy(() -> Cases.text(Cases.grid("triangle", 2) + CAVITY, change).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
