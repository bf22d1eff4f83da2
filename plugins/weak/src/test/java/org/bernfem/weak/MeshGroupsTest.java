package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the groups and links of a Gmsh file mean to a case. */
class MeshGroupsTest {
  /**
   * Three squares in a row. The line x = 1 is the group "seam", and the last square is in two
   * groups.
   */
  private static final String STRIP =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      5
      1 1 "left"
      1 2 "right"
      1 3 "seam"
      2 7 "body"
      2 8 "copper"
      $EndPhysicalNames
      $Nodes
      8
      1 0 0 0
      2 1 0 0
      3 2 0 0
      4 3 0 0
      5 0 1 0
      6 1 1 0
      7 2 1 0
      8 3 1 0
      $EndNodes
      $Elements
      7
      1 1 2 1 1 1 5
      2 1 2 2 2 4 8
      3 1 2 3 3 2 6
      4 3 2 7 1 1 2 6 5
      5 3 2 7 2 2 3 7 6
      6 3 2 7 3 3 4 8 7
      7 3 2 8 3 3 4 8 7
      $EndElements
      """;

  @TempDir Path folder;

  private Simulation strip(String mesh, String... changes) throws IOException {
    return Cases.text("equation.type = 'diffusion'\nboundary.default.type = 'neumann'", changes)
        .set("mesh.file=" + Files.writeString(folder.resolve("strip.msh"), mesh));
  }

  private Simulation held(String... changes) throws IOException {
    Simulation simulation =
        strip(
            STRIP,
            "equation.diffusion=1",
            "boundary.left={type='dirichlet', u=0}",
            "boundary.right={type='dirichlet', u=9}");
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  @Test
  void valuesAreFixedOnInnerFaces() throws IOException {
    Summary summary =
        held("boundary.seam={type='dirichlet', u=5}", "exact.u='min(5 * x, 3 + 2 * x)'").run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-10);
  }

  @Test
  void anyOtherConditionThereIsRefused() {
    assertThatThrownBy(() -> held("boundary.seam={type='neumann', u=1}").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("faces between cells");
  }

  @ParameterizedTest
  @ValueSource(strings = {"copper", "8"})
  void aCellIsInEachOfItsGroups(String group) throws IOException {
    Summary summary =
        held(
                "equation.diffusion='if(in_group(" + group + "), 4, 1)'",
                "exact.u='min(4 * x, 6 + x)'",
                "functionals.body='in_group(body)'")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-10);
    assertThat(summary.functionals().get("body").value()).isCloseTo(3, within(1e-12));
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void materialIsDoubtedWhereItHidesAGroup() throws IOException {
    assertThat(held("equation.diffusion='if(material == 8, 4, 1)'").run().warnings())
        .singleElement()
        .asString()
        .contains("in_group(8)");
  }

  @Test
  void aLinkWithoutNodePairsJoinsByItsMap() throws IOException {
    String link = "$Periodic\n1\n1 2 1\nAffine 1 0 0 3 0 1 0 0 0 0 1 0 0 0 0 1\n0\n$EndPeriodic\n";
    Summary summary =
        strip(
                STRIP + link,
                "scheme.degree=8",
                "define.k='2 * pi / 3'",
                "equation={type='diffusion', diffusion=1, reaction=1, source='(1 + k^2) * sin(k * x)'}",
                "exact.u='sin(k * x)'")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-6);
  }

  @Test
  void aPieceOfAPartitionedMeshIsDoubted() throws IOException {
    String piece = STRIP.replaceAll("(?m)^(\\d \\d) 2 (\\d \\d) (?=\\d \\d)", "$1 4 $2 1 1 ");
    assertThat(
            strip(piece, "equation={type='diffusion', diffusion=1, reaction=1}").run().warnings())
        .singleElement()
        .asString()
        .contains("partition 1");
  }
}
