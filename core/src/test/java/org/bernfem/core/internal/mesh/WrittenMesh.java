package org.bernfem.core.internal.mesh;

import java.util.Arrays;
import java.util.function.Consumer;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;

/**
 * A mesh written out in a test.
 *
 * @param nodes positions, parted by commas
 * @param cells each a shape and its nodes, parted by commas; they are labelled from 101
 */
record WrittenMesh(
    String nodes, String cells, double scale, double shift, Consumer<MeshBuilder> more)
    implements MeshSource {
  WrittenMesh(String nodes, String cells) {
    this(nodes, cells, 1, 0, mesh -> {});
  }

  WrittenMesh with(Consumer<MeshBuilder> additions) {
    return new WrittenMesh(nodes, cells, scale, shift, additions);
  }

  WrittenMesh moved(double factor, double offset) {
    return new WrittenMesh(nodes, cells, factor, offset, more);
  }

  Mesh assemble() {
    return MeshAssembly.assemble(this, MeshOptions.AS_GIVEN);
  }

  @Override
  public String name() {
    return "written";
  }

  @Override
  public void fill(MeshBuilder mesh) {
    for (String node : nodes.split(", ", -1)) {
      mesh.addNode(
          Arrays.stream(node.split(" ", -1))
              .mapToDouble(x -> shift + scale * Double.parseDouble(x))
              .toArray());
    }
    long label = 100;
    for (String cell : cells.split(", ", -1)) {
      String[] words = cell.split(" ", -1);
      mesh.addCell(
          ++label,
          Shape.valueOf(words[0]),
          0,
          Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray());
    }
    more.accept(mesh);
  }
}
