package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bernfem.distribution.Cases.drift;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Other people's Gmsh files, where a folder of them lies beside the checkout. */
class RealMeshesTest {
  static final Path FOLDER = Path.of("../../shared/meshes").toAbsolutePath().normalize();

  /**
   * By default each mesh gets one degree, in turn; -Dbernfem.allDegrees=true gives it all three.
   */
  static Stream<Arguments> meshes() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER));
    try (Stream<Path> files = Files.list(FOLDER)) {
      List<Path> meshes = files.filter(file -> file.toString().endsWith(".msh")).sorted().toList();
      return IntStream.range(0, 3 * meshes.size())
          .filter(k -> Boolean.getBoolean("bernfem.allDegrees") || k % 3 == k / 3 % 2)
          .mapToObj(k -> Arguments.of(meshes.get(k / 3).getFileName().toString(), 1 + k % 3));
    }
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void flowsStayUniformPositiveAndBounded(String file, int degree) {
    String mesh =
        "[mesh]\nfile = '"
            + FOLDER.resolve(file)
            + "'\nperiodic = []\n[scheme]\ndegree = "
            + degree
            + "\n";
    Mesh cells;
    try (Run run =
        Cases.text(
                Cases.advection(mesh, Cases.text(mesh).describeMesh().dimension(), "0"),
                Cases.NO_LIMITER)
            .open()) {
      cells = run.mesh();
    }
    int dimension = cells.dimension();
    double middle =
        IntStream.range(0, cells.cellCount())
            .mapToDouble(cell -> cells.map(cell).position(cells.shape(cell).centre())[0])
            .average()
            .orElseThrow();

    FieldSummary uniform =
        Cases.steps(Cases.text(Cases.gas(mesh, dimension, 0.7, "1", "state")), 10).field("density");
    assertThat(uniform.highest() - uniform.lowest()).isLessThan(1e-11);

    Summary blast =
        Cases.steps(
            Cases.text(Cases.gas(mesh, dimension, 0, "if(x < " + middle + ", 1e4, 1)", "wall")),
            20);
    assertThat(blast.field("density").lowest()).isPositive().isLessThan(1);
    assertThat(blast.field("pressure").lowest()).isPositive();
    assertThat(drift(blast.field("density"))).isLessThan(1e-11);
    assertThat(drift(blast.field("energy"))).isLessThan(1e-11);

    FieldSummary step =
        Cases.steps(
                Cases.text(Cases.advection(mesh, dimension, "a < " + middle), Cases.LOCAL_BOUNDS),
                20)
            .field("u");
    assertThat(step.lowest()).isGreaterThan(-1e-12);
    assertThat(step.highest()).isLessThan(1 + 1e-12);
  }
}
