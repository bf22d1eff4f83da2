package org.bernfem.core.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BrokenMeshTest {
  private static final String CUBE = "0 0 0, 1 0 0, 0 1 0, 1 1 0, 0 0 1, 1 0 1, 0 1 1, 1 1 1";

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("0 0, 1 0, 0 1", "TRIANGLE 0 1 3", "cell 101 refers to a node"),
        Arguments.of(
            "0 0, 0.1 0.3, 0.3 0.9", "TRIANGLE 0 1 2", "cell 101 (a triangle) is degenerate"),
        Arguments.of(
            "0 0, 1 0, 0 1", "QUADRILATERAL 0 1 2 2", "cell 101 (a quadrilateral) is degenerate"),
        Arguments.of(
            "0 0, 1 0, 0 1, 0.3 0.3",
            "QUADRILATERAL 0 1 2 3",
            "cell 101 (a quadrilateral) is tangled"),
        Arguments.of("0 0, 0.5 0.6, 1 0, 0 0.5, 0.5 0.5, 0 1", "TRIANGLE 0 1 2 3 4 5", "tangled"),
        Arguments.of("0 0 0, 1 0 0, 0 1 0, 0.4 0.4 0, 0 0 1", "PYRAMID 0 1 2 3 4", "tangled"),
        Arguments.of(
            "0 0, 1 0, 0 1, 0.2 0.2", "TRIANGLE 0 1 2, TRIANGLE 1 2 3", "on the same side"),
        Arguments.of("0, 1, 0.5", "INTERVAL 0 1, INTERVAL 1 2", "on the same side"),
        Arguments.of(
            "0 0, 1 0, 0 1, 0.2 0.2, 1 0.3, 0.3 1", "TRIANGLE 0 1 2, TRIANGLE 3 4 5", "overlap"),
        Arguments.of(
            "0 0, 1 0, 0 1, 1 1, 2 2",
            "TRIANGLE 0 1 2, TRIANGLE 1 2 3, TRIANGLE 1 2 4",
            "three cells share"),
        Arguments.of(
            "0 0, 1 0, 0 1, 1 1, 0.5 0.5",
            "TRIANGLE 0 1 2, TRIANGLE 1 3 4, TRIANGLE 2 3 4",
            "hanging node"),
        Arguments.of(
            CUBE + ", 0.5 0.5 2",
            "HEXAHEDRON 0 1 2 3 4 5 6 7, TETRAHEDRON 4 5 6 8, TETRAHEDRON 5 6 7 8",
            "against a quadrilateral face of cell 101"),
        Arguments.of(
            CUBE + ", 0.5 0.5 2",
            "TETRAHEDRON 4 5 7 0, TETRAHEDRON 4 6 7 0, TETRAHEDRON 4 5 6 8, TETRAHEDRON 5 6 7 8",
            "hanging node or edge"),
        Arguments.of(
            "0 0, 0.5 0, 1 0, 0 0.5, 0.6 0.6, 0 1, 1 1",
            "TRIANGLE 0 1 2 3 4 5, TRIANGLE 2 5 6",
            "curve their common face differently"),
        Arguments.of("0 0 0, 1 0 0, 0 1 1", "TRIANGLE 0 1 2", "surface mesh in 3D"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void isRefusedAtAnyScaleAndPlace(String nodes, String cells, String message) {
    WrittenMesh mesh = new WrittenMesh(nodes, cells);
    for (WrittenMesh moved : List.of(mesh, mesh.moved(1e-6, 0), mesh.moved(1, 1e6))) {
      assertThatThrownBy(moved::assemble)
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("written: ", message)
          .hasMessageMatching(".*cells? .*\\b10[1-4]\\b.*");
    }
  }

  @Test
  void aHangingNodeIsRefusedEvenIfItsFacesAreInAGroup() {
    Mesh.Group all = new Mesh.Group(1, "all");
    WrittenMesh mesh =
        new WrittenMesh(
                "0 0, 1 0, 0 1, 1 1, 0.5 0.5", "TRIANGLE 0 1 2, TRIANGLE 1 3 4, TRIANGLE 2 3 4")
            .with(
                builder ->
                    Stream.of(new int[] {1, 2}, new int[] {1, 4}, new int[] {2, 4})
                        .forEach(face -> builder.addFace(all, face)));
    assertThatThrownBy(mesh::assemble).hasMessageContaining("hanging node");
  }

  @Test
  void aThinWallIsBoundaryOnBothSides() {
    Mesh mesh =
        new WrittenMesh("0 0, 1 0, 0 1, 1 0, 0 1, 1 1", "TRIANGLE 0 1 2, TRIANGLE 3 4 5")
            .assemble();
    assertThat(MeshDescription.of(mesh).boundaries()).isEqualTo(Map.of("default", 6));
  }

  @Test
  void aBoundaryLayerIsNoFault() {
    Mesh mesh =
        new WrittenMesh(
                "0 0, 1 0, 0 1e-8, 1 1e-8, 0 1, 1 1",
                "TRIANGLE 0 1 3, TRIANGLE 0 3 2, QUADRILATERAL 2 3 4 5")
            .assemble();
    assertThat(MeshDescription.of(mesh).measure()).isCloseTo(1, within(1e-15));
  }

  @Test
  void linksNeedNotListTheRimOfASide() {
    Mesh mesh =
        new WrittenMesh(
                "0 0, 1 0, 0 1, 1 1, 0 2, 1 2", "QUADRILATERAL 0 1 2 3, QUADRILATERAL 2 3 4 5")
            .with(
                builder ->
                    IntStream.of(0, 2, 4)
                        .forEach(
                            node ->
                                builder.addPeriodicLink(new int[] {node}, new int[] {node + 1})))
            .assemble();
    assertThat(new int[] {mesh.neighbour(0, 0), mesh.neighbour(1, 0)}).containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "'0 0, 1 0, 0 1, 1 1, 1 0.5', 'TRIANGLE 0 4 2, TRIANGLE 0 1 4, TRIANGLE 2 4 3', 'have 1 and 2 faces, and the face of cell 102'",
    "'0 0, 1 0, 0 1, 1 1.2', 'QUADRILATERAL 0 1 2 3', 'the face of cell 101'"
  })
  void periodicSidesMustMatch(String nodes, String cells, String message) {
    MeshOptions options = new MeshOptions(0, Optional.of(List.of(List.of("x"))));
    assertThatThrownBy(() -> MeshAssembly.assemble(new WrittenMesh(nodes, cells), options))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("do not match", message);
  }
}
