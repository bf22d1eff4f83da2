package org.bernfem.core.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CellMapTest {
  @Test
  void aPyramidIsQuadraticOnEachHalf() {
    CellMap map =
        new WrittenMesh("0 0 0, 1 0 0, 0 1 0, 1 1 0.25, 0 0 1", "PYRAMID 0 1 2 3 4")
            .assemble()
            .map(0);
    assertThat(map.isAffine()).isFalse();
    assertThat(map.position(new double[] {0.2, 0.3, 0.4})[2])
        .isCloseTo(0.4 + 0.25 * 0.06, within(1e-15));
    assertThat(map.position(new double[] {0.5, 0.4, 0.3})[2])
        .isCloseTo(0.3 + 0.25 * (0.2 + 0.2 * 0.3), within(1e-15));
  }

  @Test
  void aStraightTetrahedronHasAscendingVertices() {
    CellMap map =
        new WrittenMesh("0 0 0, 1 0 0, 0 1 0, 0 0 1", "TETRAHEDRON 2 0 3 1").assemble().map(0);
    assertThat(map.position(new double[] {0.125, 0.25, 0.5})).containsExactly(0.125, 0.25, 0.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON", "PRISM"})
  void edgesAloneGiveEveryQuadraticMap(Shape shape) {
    UnaryOperator<double[]> exact =
        point -> {
          double[] image = point.clone();
          double last = point[point.length - 1];
          image[0] += 0.1 * last * last + 0.05 * point[0] * point[1];
          image[1] -= 0.1 * point[0] * (point[0] + last);
          return image;
        };
    for (int order = 2; order <= 4; order++) {
      BezierNet net = BezierNet.of(shape, order);
      MeshSource source =
          new MeshSource() {
            @Override
            public String name() {
              return "one cell";
            }

            @Override
            public void fill(MeshBuilder mesh) {
              int[] nodes = new int[net.nodeCount()];
              Arrays.setAll(
                  nodes,
                  k ->
                      net.facesAt(k) < shape.dimension() - 1
                          ? MeshBuilder.NO_NODE
                          : mesh.addNode(exact.apply(net.point(k))));
              mesh.addCell(1, shape, 0, nodes);
            }
          };
      double[] point = Arrays.copyOf(new double[] {0.2, 0.35, 0.15}, shape.dimension());
      assertThat(MeshAssembly.assemble(source, MeshOptions.AS_GIVEN).map(0).position(point))
          .containsExactly(exact.apply(point), within(1e-14));
    }
  }

  @Test
  void locatesWhereACurvedCellBulgesBeyondItsVertices() {
    Mesh mesh =
        new WrittenMesh("0 0, 0.5 -0.3, 1 0, 0 0.5, 0.5 0.5, 0 1", "TRIANGLE 0 1 2 3 4 5")
            .assemble();
    assertThat(mesh.locate(new double[] {0.5, -0.3}).orElseThrow().reference())
        .containsExactly(new double[] {0.5, 0}, within(1e-14));
    assertThat(mesh.locate(new double[] {0.5, -0.3001})).isEmpty();
    assertThat(MeshDescription.of(mesh).measure()).isCloseTo(0.5 + 2 * 0.3 / 3, within(1e-15));
  }
}
