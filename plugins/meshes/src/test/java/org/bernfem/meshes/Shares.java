package org.bernfem.meshes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.core.internal.mesh.geometry.ShapeGeometry;
import org.bernfem.testkit.internal.ThreadRanks;

/** Compares the ranks' shares of a mesh with the whole, bit for bit. */
final class Shares {
  private final Mesh whole;
  private final List<Set<Integer>> touching = new ArrayList<>();
  private final List<List<Object>> geometries;

  private Shares(Mesh whole) {
    this.whole = whole;
    geometries =
        IntStream.range(0, whole.cellCount()).mapToObj(cell -> geometry(whole, cell)).toList();
    for (int cell = 0; cell < whole.cellCount(); cell++) {
      Set<Corner> corners = new HashSet<>();
      for (int vertex = 0; vertex < whole.shape(cell).vertexCount(); vertex++) {
        walkRound(new Corner(cell, vertex), corners);
      }
      touching.add(new HashSet<>(corners.stream().map(Corner::cell).toList()));
    }
  }

  static List<Mesh> of(MeshSource source, MeshOptions options, int count) {
    return ThreadRanks.call(count, ranks -> MeshAssembly.assemble(source, options, ranks));
  }

  static void assertSameAsWhole(MeshSource source, MeshOptions options, int... rankCounts) {
    Shares shares = new Shares(MeshAssembly.assemble(source, options));
    for (int count : rankCounts) {
      shares.check(of(source, options, count));
    }
  }

  private record Corner(int cell, int vertex) {}

  /** Finds the cells at a vertex by going from face to face. */
  private void walkRound(Corner corner, Set<Corner> found) {
    if (!found.add(corner)) {
      return;
    }
    int cell = corner.cell();
    for (int face = 0; face < whole.shape(cell).faceCount(); face++) {
      int neighbour = whole.neighbour(cell, face);
      int[] vertices = ShapeGeometry.of(whole.shape(cell)).faceVertices(face);
      for (int k = 0; k < vertices.length && neighbour != Mesh.NO_CELL; k++) {
        if (vertices[k] == corner.vertex()) {
          int[] others =
              ShapeGeometry.of(whole.shape(neighbour))
                  .faceVertices(whole.neighbourFace(cell, face));
          walkRound(new Corner(neighbour, others[whole.matchingVertex(cell, face, k)]), found);
        }
      }
    }
  }

  private void check(List<Mesh> shares) {
    List<Integer> owners = new ArrayList<>();
    for (int rank = 0; rank < shares.size(); rank++) {
      for (int cell = 0; cell < shares.get(rank).cellCount(); cell++) {
        assertThat(shares.get(rank).globalIndex(cell)).isEqualTo(owners.size());
        owners.add(rank);
      }
    }
    assertThat(owners).hasSize(whole.cellCount());
    for (Mesh share : shares) {
      assertThat(share.dimension()).isEqualTo(whole.dimension());
      assertThat(share.globalCellCount()).isEqualTo(whole.cellCount());
      assertThat(share.boundaryPatches()).isEqualTo(whole.boundaryPatches());
      checkGhosts(share, owners);
      checkCells(share);
      assertThat(share.fingerprint()).isEqualTo(whole.fingerprint());
    }
  }

  private void checkGhosts(Mesh share, List<Integer> owners) {
    Set<Integer> expected = new TreeSet<>();
    IntStream.range(0, share.cellCount())
        .forEach(cell -> expected.addAll(touching.get(index(share, cell))));
    IntStream.range(0, share.cellCount()).forEach(cell -> expected.remove(index(share, cell)));
    List<Integer> ghosts = new ArrayList<>();
    for (int ghost = share.cellCount(); ghost < share.cellCount() + share.ghostCount(); ghost++) {
      ghosts.add(index(share, ghost));
      assertThat(share.owner(ghost)).isEqualTo(owners.get(index(share, ghost)));
    }
    assertThat(ghosts).isEqualTo(List.copyOf(expected));
    if (!ghosts.isEmpty()) {
      int first = share.cellCount();
      assertThat(share.locate(share.map(first).position(share.shape(first).centre()))).isEmpty();
    }
  }

  private void checkCells(Mesh share) {
    int count = share.cellCount() + share.ghostCount();
    Set<Integer> present = new HashSet<>();
    IntStream.range(0, count).forEach(cell -> present.add(index(share, cell)));
    for (int cell = 0; cell < count; cell++) {
      int same = index(share, cell);
      assertThat(geometry(share, cell)).isEqualTo(geometries.get(same));
      for (int face = 0; face < share.shape(cell).faceCount(); face++) {
        boolean across = present.contains(whole.neighbour(same, face));
        assertThat(link(share, cell, face))
            .isEqualTo(across ? link(whole, same, face) : whole.groups(same, face));
      }
    }
  }

  private static int index(Mesh mesh, int cell) {
    return (int) mesh.globalIndex(cell);
  }

  private static List<Object> geometry(Mesh mesh, int cell) {
    Shape shape = mesh.shape(cell);
    List<Object> facts = new ArrayList<>(List.of(shape, mesh.label(cell), mesh.material(cell)));
    var map = mesh.map(cell);
    for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
      Arrays.stream(map.position(shape.vertex(vertex))).forEach(facts::add);
    }
    for (double[] row :
        map.jacobian(Arrays.copyOf(new double[] {0.11, 0.23, 0.31}, mesh.dimension()))) {
      Arrays.stream(row).forEach(facts::add);
    }
    return facts;
  }

  /** All about the cell across a face, or else the face's groups. */
  private static List<?> link(Mesh mesh, int cell, int face) {
    if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
      return mesh.groups(cell, face);
    }
    int corners = mesh.shape(cell).faceShape(face).vertexCount();
    return List.of(
        index(mesh, mesh.neighbour(cell, face)),
        mesh.neighbourFace(cell, face),
        IntStream.range(0, corners).mapToObj(k -> mesh.matchingVertex(cell, face, k)).toList(),
        mesh.rotation(cell, face).map(Arrays::deepToString));
  }
}
