package org.bernfem.reproduce.measure;

import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.plugin.Setting;

/** The meshes that only reproductions need. */
final class SmallMeshes implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add("rings", Rings.class, "A disc or an annulus of triangles");
    registry.add("one-simplex", OneSimplex.class, "One triangle or tetrahedron");
    registry.add(
        "sixteen-triangles",
        SixteenTriangles.class,
        "A square of side 1000 with ten boundary and four inner vertices");
  }

  record Settings(@Setting(help = "The coordinates of each vertex.") List<List<Double>> vertices) {}

  record OneSimplex(Settings settings) implements MeshSource {
    @Override
    public String name() {
      return "the simplex";
    }

    @Override
    public void fill(MeshBuilder mesh) {
      int[] nodes =
          settings.vertices().stream()
              .mapToInt(
                  vertex ->
                      mesh.addNode(vertex.stream().mapToDouble(Double::doubleValue).toArray()))
              .toArray();
      mesh.addCell(1, nodes.length == 3 ? Shape.TRIANGLE : Shape.TETRAHEDRON, 0, nodes);
    }
  }

  record SixteenTriangles() implements MeshSource {
    /** Around the boundary from the origin, then the inner ones. */
    private static final double[][] VERTICES = {
      {0, 0},
      {333, 0},
      {667, 0},
      {1000, 0},
      {1000, 500},
      {1000, 1000},
      {667, 1000},
      {333, 1000},
      {0, 1000},
      {0, 500},
      {300, 330},
      {700, 330},
      {700, 670},
      {300, 670}
    };

    private static final int[][] CELLS = {
      {0, 1, 10},
      {1, 2, 10},
      {2, 11, 10},
      {2, 3, 11},
      {3, 4, 11},
      {4, 12, 11},
      {4, 5, 12},
      {5, 6, 12},
      {6, 7, 12},
      {7, 13, 12},
      {7, 8, 13},
      {8, 9, 13},
      {9, 10, 13},
      {9, 0, 10},
      {10, 11, 13},
      {11, 12, 13}
    };

    @Override
    public String name() {
      return "the square";
    }

    @Override
    public void fill(MeshBuilder mesh) {
      Stream.of(VERTICES).forEach(mesh::addNode);
      for (int cell = 0; cell < CELLS.length; cell++) {
        mesh.addCell(cell + 1, Shape.TRIANGLE, 0, CELLS[cell]);
      }
    }
  }
}
