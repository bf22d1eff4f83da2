package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.core.Simulation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** VTK itself reads the output, and its values inside the cells must be ours. */
class VtkReadsOutputTest {
  private static final String PYTHON = "/usr/bin/python3";

  private static final Map<String, List<String>> WARPS =
      Map.of(
          "affine", List.of("2*x + y/4", "y - z/3", "z + x/5"),
          "mirrored", List.of("-x", "y", "z"),
          "bent",
              List.of(
                  "x + sin(2*x + 3*y + z)/15", "y + cos(3*x + y*z)/15", "z + sin(3*x*y + 2*z)/15"),
          "mirrored and bent",
              List.of("-x - sin(2*x + 3*y + z)/15", "y + cos(3*x + y*z)/15", "z + x*y/9"));

  private static final String CASE =
      """
      [mesh]
      type = "grid"
      cell = "%s"
      lower = %s
      upper = %s
      cells = %s
      warp = %s
      order = %s
      [equation]
      type = "acoustics"
      [scheme]
      %s
      limiters = []
      [time]
      end = 0
      [boundary.default]
      type = "outflow"
      [output.pictures]
      fields = []
      [initial]
      projection = "interpolate"
      pressure = "sin(7*x + 1) * cos(5*y - 9*z) + y*z"
      """;

  /** Added to a degree, it asks for the other kind of cells. */
  private static final String BEZIER = " # in Bezier cells";

  private static Process vtk;
  private static BufferedReader answers;
  private static PrintWriter questions;

  @TempDir Path folder;

  @BeforeAll
  static void startVtk() throws Exception {
    assumeTrue(Files.isExecutable(Path.of(PYTHON)), "there is no Python");
    Path script = Path.of(VtkReadsOutputTest.class.getResource("probe_vtu.py").toURI());
    vtk = new ProcessBuilder(PYTHON, "-u", script.toString()).redirectErrorStream(true).start();
    answers = vtk.inputReader(StandardCharsets.UTF_8);
    questions = new PrintWriter(vtk.outputWriter(StandardCharsets.UTF_8), true);
    String greeting = answers.readLine();
    assumeTrue(!"no vtk".equals(greeting), "VTK or meshio for Python is not installed");
    assertThat(greeting).isEqualTo("ready");
  }

  @AfterAll
  static void stopVtk() {
    if (vtk != null) {
      vtk.destroy();
    }
  }

  static Stream<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (Shape shape : EnumSet.complementOf(EnumSet.of(Shape.POINT))) {
      cases.add(Arguments.of(shape, "degree = 3", "affine", 1));
      cases.add(Arguments.of(shape, "degree = 3" + BEZIER, "mirrored and bent", 2));
      cases.add(Arguments.of(shape, "degree = 3", "mirrored and bent", 2));
      cases.add(Arguments.of(shape, "degree = 1", "bent", shape.dimension() < 3 ? 3 : 1));
    }
    cases.add(Arguments.of(Shape.TRIANGLE, "degree = 8", "mirrored", 1));
    cases.add(Arguments.of(Shape.QUADRILATERAL, "degrees = [0, 2]", "bent", 1));
    cases.add(Arguments.of(Shape.TETRAHEDRON, "degree = 5", "mirrored", 1));
    cases.add(Arguments.of(Shape.HEXAHEDRON, "degrees = [1, 3, 2]", "mirrored", 1));
    cases.add(Arguments.of(Shape.PRISM, "degrees = [4, 4, 2]", "bent", 1));
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}, {1}, {2}, order {3}")
  @MethodSource("cases")
  void valuesInsideTheCellsAreOurs(Shape shape, String degree, String warp, int order) {
    int dimension = shape.dimension();
    StringBuilder text =
        new StringBuilder(
            CASE.formatted(
                shape,
                Collections.nCopies(dimension, 0),
                Collections.nCopies(dimension, 1),
                List.of(2, 1, 1).subList(0, dimension),
                WARPS.get(warp).stream()
                    .limit(dimension)
                    .map(formula -> '"' + formula + '"')
                    .toList(),
                order,
                degree));
    new Dimension(dimension)
        .axes()
        .forEach(axis -> text.append("velocity_%s = \"exp(%1$s)\"\n".formatted(axis)));
    Simulation.fromText(text.toString())
        .set("output.paraview.cells=" + (degree.endsWith(BEZIER) ? "bezier" : "lagrange"))
        .plugin(registry -> registry.add("comparison", Comparison.class, "Compares with VTK"))
        .output(folder)
        .run();
    assertThat(folder.resolve("compared")).exists();
  }

  /** Asks VTK for points of each of its cells, and compares what it finds there. */
  static final class Comparison implements Observer {
    private final Mesh mesh;
    private final Path folder;

    Comparison(Mesh mesh, OutputFolder folder) {
      this.mesh = mesh;
      this.folder = folder.path();
    }

    @Override
    public void finish(Snapshot snapshot) throws IOException {
      boolean isAffine =
          IntStream.range(0, mesh.cellCount()).allMatch(cell -> mesh.map(cell).isAffine());
      questions.println((isAffine ? "search " : "evaluate ") + folder.resolve("solution.pvd"));
      List<String> lines = answers.lines().takeWhile(line -> !line.equals("end")).toList();
      assertThat(lines).hasSizeGreaterThanOrEqualTo(3 * mesh.cellCount());
      for (String line : lines) {
        assertThat(line).startsWith("point ");
        double[] numbers =
            Stream.of(line.split(" ", -1)).skip(1).mapToDouble(Double::parseDouble).toArray();
        assertThat(numbers[0]).as("VTK's Jacobian").isPositive();
        Mesh.Location location =
            mesh.locate(Arrays.copyOfRange(numbers, 1, 1 + mesh.dimension())).orElseThrow();
        assertThat(Arrays.copyOfRange(numbers, 4, numbers.length))
            .containsExactly(
                snapshot.field().valuesAt(location.cell(), location.reference()), within(1e-10));
      }
      Files.createFile(folder.resolve("compared"));
    }
  }
}
