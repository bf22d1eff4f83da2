package org.bernfem.reproduce.measure;

import java.util.List;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.plugin.Setting;

/** The mesh of one triangle or tetrahedron. */
final class OneSimplex implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add("one-simplex", Source.class, "One triangle or tetrahedron");
  }

  record Settings(@Setting(help = "The coordinates of each vertex.") List<List<Double>> vertices) {}

  record Source(Settings settings) implements MeshSource {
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
}
