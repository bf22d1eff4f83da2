package org.bernfem.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bernfem.meshes.MeshChecks.assertLocates;
import static org.bernfem.meshes.MeshChecks.assertNeighboursFit;
import static org.bernfem.meshes.MeshChecks.periodic;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshDescription;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.meshes.internal.gmsh.GmshFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads what Gmsh itself writes. These tests are skipped where it is not installed. */
class InstalledGmshTest {
  @TempDir Path folder;

  private GmshFile mesh(String geometry, int order, String options) throws Exception {
    Path script = folder.resolve(geometry);
    try (InputStream stream = getClass().getResourceAsStream(geometry)) {
      Files.copy(stream, script);
    }
    Path file = folder.resolve("made.msh");
    List<String> command =
        new ArrayList<>(List.of("gmsh", script.toString(), "-o", file.toString()));
    command.addAll(List.of(("-3 -v 0 -order " + order + " " + options).split(" ", -1)));
    try {
      assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    } catch (IOException notInstalled) {
      abort("gmsh is not installed");
    }
    return new GmshFile(new GmshFile.Settings(file));
  }

  /** Checks that each node of an affine cell is where its place in the list says. */
  private static final class NodePlaces implements MeshBuilder {
    @Override
    public void addNodeValues(String name, double[] values) {}

    final List<double[]> positions = new ArrayList<>();
    final Set<Shape> shapes = new HashSet<>();
    final int order;

    NodePlaces(int order) {
      this.order = order;
    }

    @Override
    public void expectCells(double count) {}

    @Override
    public int addNode(double... position) {
      positions.add(position);
      return positions.size() - 1;
    }

    @Override
    public void addCell(long label, Shape shape, int material, int... nodes) {
      shapes.add(shape);
      double[][] points = BezierNet.points(shape, order);
      assertThat(nodes).hasSize(points.length);
      double[][] vertices =
          IntStream.range(0, nodes.length)
              .filter(k -> Arrays.stream(points[k]).allMatch(x -> x == 0 || x == 1))
              .mapToObj(k -> positions.get(nodes[k]))
              .toArray(double[][]::new);
      CellMap straight = new PolynomialMap(shape, vertices, null);
      for (int k = 0; k < nodes.length; k++) {
        if (nodes[k] != NO_NODE) {
          assertThat(Vectors.distance(positions.get(nodes[k]), straight.position(points[k])))
              .as("node %d of a %s", k, shape)
              .isLessThan(1e-7);
        }
      }
    }

    @Override
    public void addFace(Mesh.Group group, int... vertices) {}

    @Override
    public void addPeriodicLink(int[] nodes, int[] images) {}
  }

  @ParameterizedTest
  @CsvSource({"2,0", "3,0", "6,0", "2,1", "5,1"})
  void knowsTheOrderOfNodes(int order, int serendipity) throws Exception {
    NodePlaces places = new NodePlaces(order);
    mesh("every-shape.geo", order, "-string Mesh.SecondOrderIncomplete=" + serendipity + ";")
        .fill(places);
    assertThat(places.shapes)
        .containsOnly(Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM, Shape.PYRAMID);
  }

  @ParameterizedTest
  @CsvSource({"2,0", "4,0", "2,1", "3,1"})
  void curvedCellsFitAndApproachTheRing(int order, int serendipity) throws Exception {
    GmshFile file =
        mesh(
            "every-shape.geo",
            order,
            "-setnumber bend 1 -string Mesh.SecondOrderIncomplete=" + serendipity + ";");
    Mesh mesh = MeshAssembly.assemble(file, periodic(1));
    // Interpolating an arc of this angle at equal steps errs by less than this power of it.
    assertThat(MeshDescription.of(mesh).measure())
        .isCloseTo(1 + Math.PI / 2, within(Math.pow(Math.PI / 12, order + 2)));
    assertNeighboursFit(mesh, false, 1e-14);
    assertLocates(mesh, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1,msh22", "2,msh41"})
  void joinsARotationAndATranslationThatShareEdges(int order, String format) throws Exception {
    Mesh mesh =
        MeshAssembly.assemble(mesh("wedge.geo", order, "-format " + format), MeshOptions.AS_GIVEN);
    assertNeighboursFit(mesh, true, 1e-13);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < 4; face++) {
        double[] vertex = mesh.map(cell).position(Shape.TETRAHEDRON.facePoint(face, new double[2]));
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
          assertThat(Math.abs(Math.hypot(vertex[0], vertex[1]) - 1.5)).isCloseTo(0.5, within(1e-9));
        }
        mesh.rotation(cell, face)
            .ifPresent(matrix -> assertThat(matrix[0][0]).isCloseTo(0.5, within(1e-13)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-format msh22 -save_topology",
    "-format msh22 -part 2 -part_ghosts",
    "-part 2 -part_ghosts -bin"
  })
  void readsTheSameMeshHoweverItIsSaved(String options) throws Exception {
    Mesh mesh = MeshAssembly.assemble(mesh("strip.geo", 1, options), MeshOptions.AS_GIVEN);
    assertThat(MeshDescription.of(mesh).cells())
        .isEqualTo(Map.of("triangle", 4, "quadrilateral", 2));
    assertThat(MeshDescription.of(mesh).boundaries())
        .isEqualTo(Map.of("lower wall", 2, "3", 1, "default", 2));
  }

  @Test
  void refusesOnePieceOfAPartitionedMesh() throws Exception {
    mesh("strip.geo", 1, "-part 2 -part_ghosts -part_split");
    GmshFile piece = new GmshFile(new GmshFile.Settings(folder.resolve("made_2.msh")));
    assertThatThrownBy(() -> MeshAssembly.assemble(piece, MeshOptions.AS_GIVEN))
        .hasMessageContaining("only partition 2 of 2");
  }

  @ParameterizedTest
  @CsvSource({"-part_ghosts", "-v 0"})
  void refusesOneInFormat2Too(String option) throws Exception {
    mesh("strip.geo", 1, "-format msh22 -part 2 -part_split " + option);
    GmshFile piece = new GmshFile(new GmshFile.Settings(folder.resolve("made_2.msh")));
    assertThatThrownBy(() -> MeshAssembly.assemble(piece, MeshOptions.AS_GIVEN))
        .hasMessageContaining("only partition 2");
  }
}
