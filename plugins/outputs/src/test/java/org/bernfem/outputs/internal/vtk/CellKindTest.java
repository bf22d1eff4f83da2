package org.bernfem.outputs.internal.vtk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CellKindTest {
  @ParameterizedTest
  @EnumSource(names = {"TRIANGLE", "TETRAHEDRON"})
  void linearCellsFillASimplexInEqualPositiveParts(Shape shape) {
    List<int[]> nodes = VtkOrder.nodes(shape, 4);
    int dimension = shape.dimension();
    assertThat(CellKind.LINEAR.cells(shape, 4))
        .hasNumberOfRows(1 << (2 * dimension))
        .satisfies(
            cells ->
                assertThat(List.of(cells))
                    .allSatisfy(
                        corners ->
                            assertThat(
                                    Jacobians.determinant(
                                        Dense.rows(
                                            dimension,
                                            k ->
                                                Dense.vector(
                                                    dimension,
                                                    axis ->
                                                        nodes.get(corners[k + 1])[axis]
                                                            - nodes.get(corners[0])[axis]))))
                                .isEqualTo(1)));
  }
}
