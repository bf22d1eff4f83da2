package org.bernfem.outputs.internal.vtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.meshes.internal.grid.GridCell;
import org.bernfem.outputs.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VtkCellsTest {
  private static final Euler EULER = new Euler(Euler.Settings.of(1.4), new Dimension(1));
  private static final int PRESSURE = 4;

  private final Mesh mesh = Scene.grid(GridCell.INTERVAL, 1, 1, "x");

  @Test
  void variablesAreCopiedAndDerivedFieldsInterpolated() throws IOException {
    // With a density of 1 and a momentum of x, the pressure is 0.4 (1 - x²/2).
    double[][] fields = convert(new Scene(mesh, 2, x -> new double[] {1, x[0], 1}));
    assertThat(fields[1]).containsExactly(0, 1, 0.5);
    assertThat(fields[PRESSURE]).containsExactly(new double[] {0.4, 0.2, 0.4}, within(1e-15));
  }

  @Test
  void aPressureThatInterpolationMakesNegativeComesFromTheCoefficients() throws IOException {
    UnaryOperator<double[]> jet =
        x -> x[0] < 0.9 ? new double[] {1, 0, 0.0025} : new double[] {0.01, 0.1, 0.5025};
    double[][] fields = convert(new Scene(mesh, 3, jet));
    assertThat(fields[PRESSURE])
        .containsExactly(new double[] {1e-3, 1e-3, 1e-3, 1e-3}, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource(names = {"HEXAHEDRON", "PRISM"})
  void aLowerDegreeAlongOneAxisIsElevated(GridCell cell) {
    Mesh solid = Scene.grid(cell, 1, 1, "-x", "y", "z");
    Scene scene =
        new Scene(
            solid, List.of(4, 4, 2), x -> new double[] {Math.sin(9 * x[0] + 5 * x[1] - 7 * x[2])});
    BezierPatch patch =
        new VtkCells(solid, new Burgers(), List.of(), CellKind.BEZIER, Optional.empty())
            .patches(scene, 0)
            .get(0);
    double[] values = patch.basis().evaluate(patch.convert(scene.coefficients(0)[0]));
    double[][] positions = patch.positions(solid.map(0));
    for (int node = 0; node < values.length; node++) {
      Mesh.Location location = solid.locate(BezierPatch.column(positions, node)).orElseThrow();
      assertThat(values[node])
          .isCloseTo(scene.valuesAt(location.cell(), location.reference())[0], within(1e-12));
    }
  }

  private double[][] convert(Scene scene) throws IOException {
    List<double[][]> cells = new ArrayList<>();
    new VtkCells(mesh, EULER, List.of(), CellKind.BEZIER, Optional.empty())
        .convert(scene, 0, 0, (shape, material, points, fields, nodes) -> cells.add(fields));
    return cells.get(0);
  }
}
