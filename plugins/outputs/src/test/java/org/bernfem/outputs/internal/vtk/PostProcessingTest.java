package org.bernfem.outputs.internal.vtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.meshes.internal.grid.GridCell;
import org.bernfem.outputs.Scene;
import org.bernfem.outputs.internal.sampling.Derivatives;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PostProcessingTest {
  /** A multilinear function has its values at the domain points for coefficients on a box. */
  @Test
  void derivativesOnSkewBoxesAreExact() {
    Mesh mesh = Scene.grid(GridCell.QUADRILATERAL, 2, 1, "x + y", "2*y");
    Scene scene = new Scene(mesh, 3, point -> new double[] {(point[0] - point[1] / 2) * point[1]});
    Derivatives derivatives = new Derivatives(mesh, 2, 1);
    double[] reference = {0.3, 0.8};
    double[] at = mesh.map(1).position(reference);
    assertThat(derivatives.names(List.of("u")))
        .containsExactly("u_x", "u_xx", "u_xy", "u_y", "u_yy");
    assertThat(derivatives.of(scene).valuesAt(1, reference))
        .containsExactly(
            new double[] {(at[0] - at[1] / 2) * at[1], at[1], 0, 1, at[0] - at[1], -1},
            within(1e-11));
  }

  @ParameterizedTest
  @EnumSource(names = {"TETRAHEDRON", "PRISM"})
  void derivativesMatchDifferenceQuotients(GridCell cell) {
    Mesh mesh = Scene.grid(cell, 1, 1, "x + 0.3*z", "y - 0.2*x", "2*z");
    Scene scene =
        new Scene(mesh, 3, point -> new double[] {Math.sin(point[0] + 2 * point[1] * point[2])});
    Field field = new Derivatives(mesh, 2, 1).of(scene);
    double[] reference = {0.2, 0.3, 0.25};
    double[] alongX = Dense.transposed(DenseFactors.inverse(mesh.map(0).jacobian(reference)))[0];
    double[] ahead = field.valuesAt(0, Dense.plus(reference, 1e-5, alongX));
    double[] quotients =
        Dense.scaled(
            1 / 2e-5,
            Dense.plus(ahead, -1, field.valuesAt(0, Dense.plus(reference, -1e-5, alongX))));
    double[] values = field.valuesAt(0, reference);
    // The rows are u, u_x, u_xx, u_xy, u_xz, u_y, u_yy, u_yz, u_z and u_zz.
    assertThat(Arrays.copyOfRange(values, 1, 5))
        .containsExactly(
            new double[] {quotients[0], quotients[1], quotients[5], quotients[8]}, within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLE", "QUADRILATERAL"})
  void eachSubdivisionBringsTheNetFourTimesCloser(GridCell cell) throws IOException {
    assertThat(distance(cell, 2) / distance(cell, 3)).isCloseTo(4, within(0.5));
  }

  /** The largest distance between a net and its polynomial. The net must tile the square. */
  private static double distance(GridCell cell, int levels) throws IOException {
    Mesh mesh = Scene.grid(cell, 1, 1, "x", "y");
    Scene scene =
        new Scene(mesh, 3, point -> new double[] {Math.exp(point[0] - 2 * point[1] * point[1])});
    VtkCells cells =
        new VtkCells(
            mesh, new Burgers(), List.of(), CellKind.BEZIER, Optional.of(new RefinedNets(levels)));
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    DoubleSummaryStatistics areas = new DoubleSummaryStatistics();
    VtkCells.Sink sink =
        (shape, material, points, fields, nodes) -> {
          double[][] corners = Dense.transposed(points);
          double[] first = Dense.plus(corners[1], -1, corners[0]);
          double[] last = Dense.plus(corners[corners.length - 1], -1, corners[0]);
          areas.accept(shape.measure() * (first[0] * last[1] - first[1] * last[0]));
          for (int k = 0; k < corners.length; k++) {
            Mesh.Location at = mesh.locate(corners[k]).orElseThrow();
            distances.accept(Math.abs(fields[0][k] - scene.valuesAt(at.cell(), at.reference())[0]));
          }
        };
    for (int index = 0; index < mesh.cellCount(); index++) {
      cells.convert(scene, index, 0, sink);
    }
    assertThat(areas.getSum()).isCloseTo(1, within(1e-12));
    assertThat(areas.getMin()).isPositive();
    assertThat(cells.count(scene))
        .isEqualTo(
            new VtkCells.Counts(distances.getCount(), areas.getCount(), distances.getCount()));
    return distances.getMax();
  }
}
