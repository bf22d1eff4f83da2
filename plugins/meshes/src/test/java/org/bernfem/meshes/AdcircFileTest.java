package org.bernfem.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.NodeValues;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshDescription;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.meshes.internal.adcirc.AdcircFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdcircFileTest {
  /** A square of side 2 in three cells, whose nodes are numbered with gaps. */
  private static final String BAY =
      """
      A bay
      3 6
      10 0 0 1.0
      20 2 0 3.0
      30 2 1 3.5
      40 0 1 1.5
      50 2 2 4.0
      60 0 2 2.0
      1 4 10 20 30 40
      2 3 40 30 50
      3 3 40 50 60
      1 = open segments
      3
      3
      20
      30
      50
      1 ! land segments
      5
      5 0
      50
      60
      40
      10
      20
      """;

  @TempDir Path folder;

  private Mesh read(String text, int refine) throws IOException {
    Path file = Files.writeString(folder.resolve("fort.14"), text);
    return MeshAssembly.assemble(
        new AdcircFile(new AdcircFile.Settings(file, false)),
        new MeshOptions(refine, Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource({
    "'\n', '\r\n'",
    "' ', ', '",
    "' ', '\t'",
    "'3.5', '0.35D+01'",
    "' ', '\u00A0'",
    "'3.5', '0.35Q+01'",
    "'3.5', '0.35+001'",
    "' 3.5', '\n  3.5'",
    "'10 0 0', '10 2*0.'",
    "'A bay', ''",
    "'3 6', '3 6 NE NP\n'"
  })
  void readsCellsBoundariesAndDepthsInAnySpelling(String usual, String other) throws IOException {
    Mesh mesh = read(BAY.replace(usual, other), 1);
    MeshDescription description = MeshDescription.of(mesh);
    assertThat(description.cells()).isEqualTo(Map.of("quadrilateral", 4, "triangle", 8));
    assertThat(description.boundaries()).isEqualTo(Map.of("open", 4, "land", 8));
    Evaluator bottom =
        new Evaluator(List.of("x", "y"), Vec.of(mesh.nodeValues(NodeValues.BOTTOM).orElseThrow()));
    assertThat(bottom.at(0.3, 0.6)[0]).isCloseTo(-1.6, within(1e-14));
    assertThat(bottom.at(1.5, 1.25)[0]).isCloseTo(-3.125, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "3 3 40 50 60; 3 3 40 50 61; line 11: element 3 refers to node 61",
        "2 1 3.5; 2 1; line 5: expected a node's depth, but the line ends",
        "3 3 40 50 60; 77 3 40 50 50; cell 77 (a triangle) is degenerate",
        "2 3 40; 2 5 40; line 10: element 2 has 5 nodes",
        "3.5; 3,5; line 5: a comma between digits",
        "3.5; deep; line 5: expected a node's depth, but found 'deep'",
        "60 0 2; 50 0 2; line 8: node 50 is listed twice",
        "5 0; 6 0; the file is cut short"
      },
      quoteCharacter = '"')
  void namesTheLineAndTheCause(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(BAY.replace(right, wrong), 0))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("fort.14", message);
  }

  /** The sides x = 0 and x = 2 as one segment, or the first alone. A weir's ends are land too. */
  @ParameterizedTest
  @CsvSource({
    "0, '%s', 2", "22, '%s', 2", "122, '%s', 2", "23, '%s 2.5 1.0', 2",
    "24, '%s %s 2.5 1.0 1.0', 6", "64, '%s %s 2.5 1.0\n 1.0', 6",
        "25, '%s %s 2.5 1.0 1.0\n 0.5 0.1 0.3', 6", "94, '%s %s',"
  })
  void readsTheLinesOfEachTypeOfBoundary(int type, String line, Integer landFaces)
      throws IOException {
    String lines =
        String.join("\n", line.formatted(60, 50), line.formatted(40, 30), line.formatted(10, 20));
    String segments = "0\n0\n2\n8\n3 " + type + "\n" + lines + "\n1 0\n10\n";
    Map<String, Integer> boundaries =
        MeshDescription.of(read(BAY.substring(0, BAY.indexOf("1 = open")) + segments, 0))
            .boundaries();
    assertThat(boundaries.get("land")).isEqualTo(landFaces);
    assertThat(boundaries.getOrDefault("default", 0))
        .isEqualTo(landFaces == null ? 2 : 6 - landFaces);
  }

  @Test
  void mayEndAfterSayingThatThereIsNoLand() throws IOException {
    Mesh mesh = read(BAY.substring(0, BAY.indexOf("1 ! land")) + "0 ! NBOU", 0);
    assertThat(MeshDescription.of(mesh).boundaries()).isEqualTo(Map.of("open", 2, "default", 4));
  }

  /**
   * Squares in rows, each cut into two triangles. The node (i, j) has the number 1 + i + j (n + 1).
   */
  private static String squares(int side) {
    StringBuilder text =
        new StringBuilder("squares\n%d %d\n".formatted(2 * side * side, (side + 1) * (side + 1)));
    for (int node = 0; node < (side + 1) * (side + 1); node++) {
      text.append(
          "%d %d %d 5\n".formatted(node + 1, 700 * (node % (side + 1)), 400 * (node / (side + 1))));
    }
    for (int box = 0; box < side * side; box++) {
      int low = 1 + box + box / side;
      int high = low + side + 1;
      text.append("%d 3 %d %d %d\n".formatted(2 * box + 1, low, low + 1, high + 1));
      text.append("%d 3 %d %d %d\n".formatted(2 * box + 2, low, high + 1, high));
    }
    return text.toString();
  }

  @Test
  void anOpenRingIsClosedWithoutItsFirstNodeRepeated() throws IOException {
    Mesh mesh = read(squares(2) + "1\n8\n8\n1\n2\n3\n6\n9\n8\n7\n4\n0\n0\n", 0);
    assertThat(MeshDescription.of(mesh).boundaries()).isEqualTo(Map.of("open", 8));
  }

  @Test
  void oneSegmentMayJoinTwoPairsOfSides() throws IOException {
    String pairs = "1 4\n5 8\n9 12\n13 16\n1 13\n2 14\n3 15\n4 16\n";
    Mesh mesh = read(squares(3) + "0\n0\n1\n16\n8 94\n" + pairs, 0);
    assertThat(mesh.boundaryPatches()).isEmpty();
  }
}
