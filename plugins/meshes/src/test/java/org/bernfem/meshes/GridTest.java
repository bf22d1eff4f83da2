package org.bernfem.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bernfem.meshes.MeshChecks.assertLocates;
import static org.bernfem.meshes.MeshChecks.assertNeighboursFit;
import static org.bernfem.meshes.MeshChecks.periodic;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshDescription;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.meshes.internal.grid.Grid;
import org.bernfem.meshes.internal.grid.GridCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GridTest {
  private static final Expr X = Expr.symbol("x");
  private static final Expr Y = Expr.symbol("y");
  private static final Expr Z = Expr.symbol("z");

  static Stream<Arguments> kinds() {
    return IntStream.rangeClosed(1, 3)
        .boxed()
        .flatMap(
            d ->
                Arrays.stream(GridCell.values())
                    .filter(cell -> cell.fits(d))
                    .map(cell -> Arguments.of(cell, d)));
  }

  private static Grid unitGrid(GridCell cell, int dimension, int count, int order, Expr... warp) {
    return new Grid(
        new Grid.Settings(
            Optional.of(cell),
            Collections.nCopies(dimension, 0.0),
            Collections.nCopies(dimension, 1.0),
            Collections.nCopies(dimension, count),
            warp.length == 0 ? Optional.empty() : Optional.of(List.of(warp).subList(0, dimension)),
            order));
  }

  /** A cubic map with a triangular Jacobian of determinant 1 + 0.6 x, so of volume 1.3. */
  private static Grid cubicGrid(GridCell cell, int dimension, double scale, double shift) {
    Stream<Expr> warp =
        Stream.of(
            X.plus(X.squared().times(0.3)),
            Y.plus(X.pow(3).times(0.4)),
            Z.plus(X.times(Y.squared()).times(0.3)));
    return unitGrid(
        cell, dimension, 2, 3, warp.map(e -> e.times(scale).plus(shift)).toArray(Expr[]::new));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void fillsTheBoxWithAffineCells(GridCell cell, int dimension) {
    for (int refine = 0; refine < 2; refine++) {
      Mesh mesh = MeshAssembly.assemble(unitGrid(cell, dimension, 3, 1), periodic(refine));
      MeshDescription description = MeshDescription.of(mesh);
      assertThat(description.measure()).isCloseTo(1, within(1e-14));
      assertThat(description.boundaries().keySet())
          .containsExactlyElementsOf(
              List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax").subList(0, 2 * dimension));
      assertThat(IntStream.range(0, mesh.cellCount())).allMatch(each -> mesh.map(each).isAffine());
      assertNeighboursFit(mesh, false, 1e-15);
      assertLocates(mesh, 1e-13);
      assertThat(mesh.locate(Arrays.copyOf(new double[] {1.000001, 0.5, 0.5}, dimension)))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void isPeriodicEvenWithOneBox(GridCell cell, int dimension) {
    boolean endsDiffer = cell == GridCell.MIXED && dimension == 3;
    String[] axes = Arrays.copyOf(new String[] {"x", "y", "z"}, endsDiffer ? 2 : dimension);
    for (int count = 1; count <= 3; count++) {
      for (int refine = 0; refine < 2; refine++) {
        Mesh mesh =
            MeshAssembly.assemble(unitGrid(cell, dimension, count, 1), periodic(refine, axes));
        assertThat(MeshDescription.of(mesh).boundaries()).hasSize(endsDiffer ? 2 : 0);
        assertNeighboursFit(mesh, true, 1e-15);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void followsAPolynomialWarpExactly(GridCell cell, int dimension) {
    for (int refine = 0; refine < 2; refine++) {
      Mesh mesh = MeshAssembly.assemble(cubicGrid(cell, dimension, 1, 0), periodic(refine));
      assertThat(MeshDescription.of(mesh).measure()).isCloseTo(1.3, within(1e-13));
      assertNeighboursFit(mesh, false, 1e-14);
      assertLocates(mesh, 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void doesNotDependOnUnitsOrOrigin(GridCell cell, int dimension) {
    Mesh small = MeshAssembly.assemble(cubicGrid(cell, dimension, 1e-6, 0), periodic(0));
    assertThat(MeshDescription.of(small).measure() * Math.pow(1e6, dimension))
        .isCloseTo(1.3, within(1e-13));
    assertLocates(small, 1e-12);
    Mesh far = MeshAssembly.assemble(cubicGrid(cell, dimension, 1, 1e6), periodic(0));
    assertThat(MeshDescription.of(far).measure()).isCloseTo(1.3, within(1e-8));
    assertLocates(far, 1e-8);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void jacobianIsTheDerivativeOfPosition(GridCell cell, int dimension) {
    Mesh mesh = MeshAssembly.assemble(cubicGrid(cell, dimension, 1, 0), periodic(0));
    for (int each = 0; each < mesh.cellCount(); each++) {
      CellMap map = mesh.map(each);
      for (double[] full : new double[][] {{0.1, 0.2, 0.3}, {0.6, 0.5, 0.2}}) {
        double[] point = Arrays.copyOf(full, dimension);
        double[][] columns = Vectors.transpose(map.jacobian(point));
        for (int k = 0; k < dimension; k++) {
          double[] step = new double[dimension];
          step[k] = 1e-5;
          double[] change =
              Vectors.difference(
                  map.position(Vectors.plusMultiple(point, 1, step)),
                  map.position(Vectors.plusMultiple(point, -1, step)));
          assertThat(Vectors.norm(Vectors.plusMultiple(columns[k], -0.5e5, change)))
              .isLessThan(1e-9);
        }
      }
    }
  }

  @Test
  void straightCellsOfHighOrderHaveOrderOne() {
    Grid twisted = unitGrid(GridCell.HEXAHEDRON, 3, 2, 3, X.plus(Y.times(Z).times(0.2)), Y, Z);
    Mesh mesh = MeshAssembly.assemble(twisted, periodic(0));
    assertThat(IntStream.range(0, 8).mapToObj(mesh::map))
        .allMatch(map -> map.order() == 1 && !map.isAffine());
  }

  @Test
  void mixedGridHasTheThreeLayers() {
    Expr move =
        Stream.of(X, Y, Z).map(e -> e.times(Math.PI).sin()).reduce(Expr.of(0.05), Expr::times);
    Grid grid = unitGrid(GridCell.MIXED, 3, 2, 1, X.plus(move), Y.plus(move), Z.plus(move));
    MeshDescription description = MeshDescription.of(MeshAssembly.assemble(grid, periodic(0)));
    assertThat(description.cells())
        .isEqualTo(Map.of("tetrahedron", 40, "pyramid", 4, "hexahedron", 4));
    assertThat(description.measure()).isCloseTo(1, within(1e-14));
    Mesh refined = MeshAssembly.assemble(grid, periodic(2));
    assertThat(MeshDescription.of(refined).measure()).isCloseTo(1, within(1e-14));
    assertNeighboursFit(refined, false, 1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "TRIANGLE,2,60",
    "QUADRILATERAL,2,180",
    "HEXAHEDRON,3,90",
    "TETRAHEDRON,3,45",
    "QUADRILATERAL,2,360"
  })
  void joinsASectorByRotation(GridCell cell, int dimension, double degrees) {
    double angle = Math.toRadians(degrees);
    Expr turn = Y.times(angle);
    Grid sector =
        unitGrid(
            cell, dimension, 4, 3, X.plus(1).times(turn.cos()), X.plus(1).times(turn.sin()), Z);
    Mesh mesh = MeshAssembly.assemble(sector, periodic(1, "ymin ymax"));
    assertThat(MeshDescription.of(mesh).boundaries()).doesNotContainKeys("ymin", "ymax");
    // The axis passes through the origin, so turning alone must close every gap.
    assertNeighboursFit(mesh, false, 1e-13);
  }

  @Test
  void joinsWavySides() {
    Expr wave = X.times(2 * Math.PI).sin().times(0.05).plus(Y.times(2 * Math.PI).sin().times(0.04));
    Grid grid = unitGrid(GridCell.MIXED, 2, 4, 2, X.plus(wave), Y.minus(wave));
    Mesh mesh = MeshAssembly.assemble(grid, periodic(0, "x", "y"));
    assertThat(MeshDescription.of(mesh).boundaries()).isEmpty();
    assertNeighboursFit(mesh, true, 1e-14);
  }

  @ParameterizedTest
  @CsvSource({"INTERVAL,1", "QUADRILATERAL,2", "HEXAHEDRON,3"})
  void consecutiveBoxesAreNeighbours(GridCell cell, int dimension) {
    Mesh mesh = MeshAssembly.assemble(unitGrid(cell, dimension, 8, 1), periodic(0));
    for (int next = 1; next < mesh.cellCount(); next++) {
      int previous = next - 1;
      assertThat(IntStream.range(0, 2 * dimension).map(face -> mesh.neighbour(previous, face)))
          .contains(next);
    }
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> unitGrid(GridCell.PRISM, 2, 2, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("[triangle, crossed, quadrilateral, mixed]");
    Grid square = unitGrid(GridCell.TRIANGLE, 2, 2, 1);
    assertRefused(square, periodic(0, "z"), "axes x, y");
    assertRefused(square, periodic(0, "left xmax"), "xmax, xmin, ymax, ymin");
    assertRefused(square, periodic(40), "more than the limit");
    assertRefused(unitGrid(GridCell.HEXAHEDRON, 3, 100_000, 1), periodic(0), "more than the limit");
    assertRefused(unitGrid(GridCell.TRIANGLE, 2, 2, 1, X, Y.log()), periodic(0), "not finite");
    Grid trapezium = unitGrid(GridCell.TRIANGLE, 2, 2, 1, X, Y.times(X.plus(1)));
    assertRefused(trapezium, periodic(0, "x"), "do not match");
  }

  private static void assertRefused(Grid grid, MeshOptions options, String cause) {
    assertThatThrownBy(() -> MeshAssembly.assemble(grid, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
