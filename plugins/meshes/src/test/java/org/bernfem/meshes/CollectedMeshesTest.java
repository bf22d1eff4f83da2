package org.bernfem.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.bernfem.meshes.MeshChecks.assertLocates;
import static org.bernfem.meshes.MeshChecks.assertNeighboursFit;
import static org.bernfem.meshes.MeshChecks.periodic;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshDescription;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.meshes.internal.adcirc.AdcircFile;
import org.bernfem.meshes.internal.gmsh.GmshFile;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other projects' meshes, against the counts measured by Gmsh. Skipped if they are not there. */
class CollectedMeshesTest {
  private static final Path FOLDER = Path.of("../../../shared/meshes");
  private static final Map<String, String> SHAPES =
      Map.of(
          "line",
          "interval",
          "tri",
          "triangle",
          "quad",
          "quadrilateral",
          "tet",
          "tetrahedron",
          "hex",
          "hexahedron");

  @TestFactory
  Stream<DynamicTest> matchTheirIndex() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER));
    return Files.readAllLines(FOLDER.resolve("INDEX.tsv")).stream()
        .map(line -> line.split("\t", -1))
        .filter(row -> row[0].endsWith(".msh"))
        .map(row -> dynamicTest(row[0], () -> check(row)));
  }

  private static GmshFile file(String name) {
    return new GmshFile(new GmshFile.Settings(FOLDER.resolve(name)));
  }

  private static void check(String[] row) {
    Mesh mesh = MeshAssembly.assemble(file(row[0]), MeshOptions.NOT_PERIODIC);
    MeshDescription description = MeshDescription.of(mesh);
    assertThat(description.dimension()).isEqualTo(Integer.parseInt(row[7]));
    Map<String, Integer> cells = new HashMap<>();
    Pattern.compile("([a-z]+)\\d+=(\\d+)")
        .matcher(row[8])
        .results()
        .forEach(
            entry ->
                cells.put(
                    SHAPES.getOrDefault(entry.group(1), entry.group(1)),
                    Integer.valueOf(entry.group(2))));
    assertThat(description.cells()).isEqualTo(cells);
    assertThat(description.measure()).isCloseTo(Double.parseDouble(row[9]), withinPercentage(1e-9));
    Map<String, Integer> groups = new HashMap<>();
    Pattern.compile("(\\d+)=(?:\"([^\"]*)\"|\\(unnamed\\)) \\[(\\d+) boundary")
        .matcher(row[10])
        .results()
        .forEach(
            entry ->
                groups.put(
                    Objects.requireNonNullElse(entry.group(2), entry.group(1)),
                    Integer.valueOf(entry.group(3))));
    int ungrouped =
        Integer.parseInt(row[11]) - groups.values().stream().mapToInt(Integer::intValue).sum();
    if (ungrouped > 0) {
      groups.put("default", ungrouped);
    }
    assertThat(description.boundaries()).isEqualTo(groups);
    assertNeighboursFit(mesh, false, 2e-14);
    assertLocates(mesh, 1e-11);

    Mesh refined = MeshAssembly.assemble(file(row[0]), new MeshOptions(1, Optional.empty()));
    assertThat(MeshDescription.of(refined).measure())
        .isCloseTo(description.measure(), withinPercentage(1e-9));
    assertNeighboursFit(refined, true, 2e-14);
  }

  @ParameterizedTest
  @CsvSource({
    "pyfr-couette-flow.msh,periodic_0_l periodic_0_r,2",
    "mfem-periodic-annulus-sector.msh,3 4,2",
    "petsc-hex-20node.msh,start end,4"
  })
  void joinGroupsByName(String name, String pair, int groupsLeft) {
    assumeTrue(Files.isDirectory(FOLDER));
    Mesh mesh = MeshAssembly.assemble(file(name), periodic(1, pair));
    assertThat(MeshDescription.of(mesh).boundaries()).hasSize(groupsLeft);
    assertNeighboursFit(mesh, true, 1e-11);
    Shares.assertSameAsWhole(file(name), periodic(1, pair), 3);
  }

  @ParameterizedTest
  @CsvSource({
    "festung-bahamas.14, 1696, 3845968826.81, 38, 118",
    "dgswem-weir.14, 900, 4.5e8, , 122"
  })
  void readsCoastlines(String name, int cells, double area, Integer open, int land) {
    assumeTrue(Files.isDirectory(FOLDER));
    MeshDescription description =
        MeshDescription.of(
            MeshAssembly.assemble(
                new AdcircFile(new AdcircFile.Settings(FOLDER.resolve(name), false)),
                MeshOptions.AS_GIVEN));
    assertThat(description.cells()).isEqualTo(Map.of("triangle", cells));
    assertThat(description.measure()).isCloseTo(area, withinPercentage(1e-9));
    assertThat(description.boundaries().get("open")).isEqualTo(open);
    assertThat(description.boundaries()).containsEntry("land", land);
  }
}
