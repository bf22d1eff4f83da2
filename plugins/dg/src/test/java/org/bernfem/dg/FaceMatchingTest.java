package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Collections2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.FaceMatching;
import org.bernfem.testing.Cases;
import org.bernfem.toolkit.internal.linear.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two prisms agree on their common triangle, however each lists its vertices. Straight tetrahedra
 * would not show that, since a mesh sorts theirs.
 */
class FaceMatchingTest {
  private static final double[][] CORNERS = {{0, 0}, {1, 0.1}, {0.2, 1}};

  @TempDir Path folder;

  /** A separate pair of cells for each order of the second one's vertices. */
  private static List<String> pairs() {
    List<String> nodes = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (List<Integer> order : Collections2.permutations(List.of(0, 1, 2))) {
      int first = nodes.size() + 1;
      for (int node = 0; node < 9; node++) {
        double[] corner = CORNERS[node % 3];
        nodes.add("%s %s %s %s".formatted(first + node, corner[0] + first, corner[1], node / 3));
      }
      cells.add(prism(cells.size() + 1, first, List.of(0, 1, 2)));
      cells.add(prism(cells.size() + 1, first + 3, order));
    }
    return Stream.of(
            List.of("$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", "" + nodes.size()),
            nodes,
            List.of("$EndNodes", "$Elements", "" + cells.size()),
            cells,
            List.of("$EndElements"))
        .flatMap(List::stream)
        .toList();
  }

  private static String prism(int number, int firstNode, List<Integer> order) {
    return IntStream.range(0, 6)
        .mapToObj(k -> String.valueOf(firstNode + k / 3 * 3 + order.get(k % 3)))
        .collect(Collectors.joining(" ", number + " 6 2 1 1 ", ""));
  }

  private Simulation advection() throws IOException {
    Path file = Files.write(folder.resolve("pairs.msh"), pairs());
    String toml = Cases.advection("[mesh]\nfile = '" + file + "'\n", 3, "a + 2 * b - c");
    return Cases.text(toml, Cases.NO_LIMITER, "scheme.degree=2");
  }

  @Test
  void aLinearProfileCrossesExactly() throws IOException {
    assertThat(advection().run().field("u").l2Error()).isLessThan(1e-10);
  }

  /** Of 20 cells along x, 16 are in whole rows. A periodic side must not shift them. */
  @Test
  void aGridsCellsFillTheLanesInRowsThatLieAboveEachOther() {
    try (Run run =
        Cases.advection("quadrilateral", 20, "0", Cases.periodic("quadrilateral")).open()) {
      Mesh mesh = run.mesh();
      BatchLayout layout = new BatchLayout(mesh, shape -> run.field().element(0), 8);
      long inLine =
          IntStream.range(0, mesh.cellCount())
              .filter(
                  cell ->
                      layout.laneOf(cell)
                          == (int) (20 * mesh.map(cell).position(mesh.shape(cell).centre())[0]) % 8)
              .filter(
                  cell ->
                      layout
                          .batchOf(mesh.neighbour(cell, 3))
                          .equals(layout.batchOf(mesh.neighbour(layout.batchOf(cell).cell(0), 3))))
              .count();
      assertThat(inLine).isGreaterThanOrEqualTo(16 * 20);
    }
  }

  @Test
  void nodesAndQuadraturePointsCoincide() throws IOException {
    try (Run run = advection().open()) {
      Mesh mesh = run.mesh();
      Element element = run.field().element(0);
      FaceMatching matching = new FaceMatching(mesh, new BatchLayout(mesh, shape -> element, 1));
      int turned = 0;
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
          if (mesh.neighbour(cell, face) != Mesh.NO_CELL) {
            checkNodes(
                mesh, element, matching.across(cell, face), cell, mesh.neighbour(cell, face));
            checkPoints(mesh, new FaceLayout(element, 3), matching, cell, face);
            turned += matching.yields(cell, face) ? 1 : 0;
          }
        }
      }
      assertThat(turned).isPositive();
    }
  }

  private static void checkNodes(
      Mesh mesh, Element element, FaceMatching.Match match, int cell, int neighbour) {
    for (int k = 0; k < match.size(); k++) {
      assertThat(mesh.map(cell).position(element.node(match.ownNode(k))))
          .containsExactly(
              mesh.map(neighbour).position(element.node(match.otherNode(k))), within(1e-12));
    }
  }

  private static void checkPoints(
      Mesh mesh, FaceLayout faces, FaceMatching matching, int cell, int face) {
    List<double[]> others =
        points(mesh, faces, matching, mesh.neighbour(cell, face), mesh.neighbourFace(cell, face));
    for (double[] point : points(mesh, faces, matching, cell, face)) {
      assertThat(others).anyMatch(other -> Dense.norm(Dense.plus(other, -1, point)) < 1e-12);
    }
  }

  private static List<double[]> points(
      Mesh mesh, FaceLayout faces, FaceMatching matching, int cell, int face) {
    return IntStream.range(faces.firstPoint(face), faces.firstPoint(face + 1))
        .mapToObj(point -> mesh.map(cell).position(matching.facePoint(cell, faces, point)))
        .toList();
  }
}
