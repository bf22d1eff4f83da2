package org.bernfem.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bernfem.meshes.MeshChecks.periodic;
import static org.bernfem.meshes.Shares.assertSameAsWhole;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.meshes.internal.gmsh.GmshFile;
import org.bernfem.meshes.internal.grid.Grid;
import org.bernfem.meshes.internal.grid.GridCell;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DistributedMeshTest {
  private static final String KINDS = "org.bernfem.meshes.GridTest#kinds";
  private static final Expr X = Expr.symbol("x");
  private static final Expr Y = Expr.symbol("y");
  private static final Expr Z = Expr.symbol("z");

  private static Grid grid(GridCell cell, List<Integer> counts, int order, Expr... warp) {
    int dimension = counts.size();
    return new Grid(
        new Grid.Settings(
            Optional.of(cell),
            Collections.nCopies(dimension, 0.1),
            Collections.nCopies(dimension, 1.1),
            counts,
            warp.length == 0 ? Optional.empty() : Optional.of(List.of(warp).subList(0, dimension)),
            order));
  }

  /** Hides a source's boxes, so that it is read whole like a file. */
  private record Whole(MeshSource source) implements MeshSource {
    @Override
    public String name() {
      return source.name();
    }

    @Override
    public void fill(MeshBuilder mesh) {
      source.fill(mesh);
    }
  }

  private static String[] axes(GridCell cell, int dimension) {
    return Arrays.copyOf(new String[] {"x", "y", "z"}, cell == GridCell.MIXED ? 2 : dimension);
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void gridsOfAnyShape(GridCell cell, int dimension) {
    List<Integer> counts =
        List.of(List.of(23), List.of(13, 9), List.of(3, 7, 5)).get(dimension - 1);
    assertSameAsWhole(grid(cell, counts, 1), periodic(0), 1, 2, 5);
    assertSameAsWhole(grid(cell, counts, 1), periodic(0, axes(cell, dimension)), 3, 4);
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void periodicGridsOfOneOrTwoBoxesAcross(GridCell cell, int dimension) {
    for (List<Integer> counts : List.of(List.of(1, 1, 1), List.of(2, 1, 2))) {
      for (int refine = 0; refine < 2; refine++) {
        MeshOptions options = periodic(refine, axes(cell, dimension));
        assertSameAsWhole(grid(cell, counts.subList(0, dimension), 1), options, 2, 5);
      }
    }
  }

  /** The meshes are long, so that each rank leaves cells out at every level. */
  @ParameterizedTest
  @CsvSource({
    "INTERVAL,1,40,3,3",
    "MIXED,2,20,2,3",
    "QUADRILATERAL,2,20,2,1",
    "MIXED,3,14,1,2",
    "TETRAHEDRON,3,10,2,1",
    "PRISM,3,14,1,1"
  })
  void warpedAndRefinedMeshes(GridCell cell, int dimension, int length, int refine, int order) {
    Expr wave = X.times(2 * Math.PI).sin().times(0.03);
    List<Integer> counts = List.of(length, dimension == 2 ? 3 : 1, 1).subList(0, dimension);
    Grid warped = grid(cell, counts, order, X.plus(wave), Y.plus(wave.times(Y)), Z.minus(wave));
    assertSameAsWhole(warped, periodic(refine, "x"), 4);
    assertSameAsWhole(new Whole(warped), periodic(refine), 3);
  }

  @Test
  void aGridThatIsCurvedInPlacesOnly() {
    Expr bump = X.plus(Y).minus(1.2).max(Expr.of(0)).pow(3).times(0.1);
    Grid grid = grid(GridCell.MIXED, List.of(21, 19), 3, X.plus(bump), Y.plus(X.times(0.3)));
    assertSameAsWhole(grid, periodic(0), 2, 3, 4, 5);
    assertSameAsWhole(grid, periodic(1), 5);
  }

  @ParameterizedTest
  @CsvSource({"TRIANGLE,2,60,1", "QUADRILATERAL,2,360,0", "HEXAHEDRON,3,90,0"})
  void sectorsJoinedByRotation(GridCell cell, int dimension, double degrees, int refine) {
    Expr turn = Y.times(Math.toRadians(degrees));
    List<Integer> counts = List.of(9, 14, 2).subList(0, dimension);
    Grid sector =
        grid(cell, counts, 2, X.plus(1).times(turn.cos()), X.plus(1).times(turn.sin()), Z);
    assertSameAsWhole(sector, periodic(refine, "ymin ymax"), 2, 5);
  }

  @Test
  void aSquareJoinedRoundItsCorner() {
    assertSameAsWhole(grid(GridCell.TRIANGLE, List.of(12, 12), 1), periodic(1, "xmin ymin"), 3, 5);
  }

  @Test
  void aFileWithLinksAndMaterials() throws Exception {
    Path path = Path.of(getClass().getResource("strip-4.1.msh").toURI());
    for (int refine : new int[] {0, 3}) {
      MeshOptions options = new MeshOptions(refine, Optional.empty());
      assertSameAsWhole(new GmshFile(new GmshFile.Settings(path)), options, 2, 3, 4, 5);
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void gridCellsAreLabelledBoxByBox(GridCell cell, int dimension) {
    Mesh mesh =
        MeshAssembly.assemble(grid(cell, List.of(3, 4, 5).subList(0, dimension), 1), periodic(0));
    assertThat(IntStream.range(0, mesh.cellCount()).mapToLong(mesh::label).sorted().toArray())
        .isEqualTo(LongStream.rangeClosed(1, mesh.cellCount()).toArray());
  }

  @Test
  void aHexahedronWeighsThreeTetrahedraAndAPyramidNine() {
    for (Mesh share : Shares.of(grid(GridCell.MIXED, List.of(4, 4, 4), 1), periodic(0), 4)) {
      int work =
          IntStream.range(0, share.cellCount())
              .mapToObj(share::shape)
              .mapToInt(shape -> shape == Shape.PYRAMID ? 9 : shape == Shape.HEXAHEDRON ? 3 : 1)
              .sum();
      int quarter = 16 * (2 * 3 + 9 + 10 + 6) / 4;
      assertThat(work).isBetween(quarter - 9, quarter + 9);
    }
  }

  /** What a rank allocates bounds what it holds. */
  @ParameterizedTest
  @CsvSource({"128,0", "2,6"})
  void aRankBuildsLittleMoreThanItsShare(int boxes, int refine) {
    Grid grid = grid(GridCell.QUADRILATERAL, List.of(boxes, boxes), 1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<Long> most = new ArrayList<>();
    for (int count : new int[] {1, 8}) {
      List<Long> allocated =
          ThreadRanks.call(
              count,
              ranks -> {
                MeshAssembly.assemble(grid, periodic(refine, "x", "y"), ranks);
                return threads.getCurrentThreadAllocatedBytes();
              });
      most.add(Collections.max(allocated));
    }
    assertThat(most.get(1)).isLessThan(most.get(0) / 3);
  }

  @Test
  void theFingerprintSeesEveryChange() {
    List<Integer> counts = List.of(3, 3);
    Expr bulge = X.minus(0.1).times(3 * Math.PI).sin().times(1e-3);
    Grid plain = grid(GridCell.QUADRILATERAL, counts, 1);
    assertThat(
            Stream.of(
                    MeshAssembly.assemble(plain, periodic(0)),
                    MeshAssembly.assemble(plain, periodic(0, "x")),
                    MeshAssembly.assemble(plain, periodic(1)),
                    MeshAssembly.assemble(grid(GridCell.TRIANGLE, counts, 1), periodic(0)),
                    MeshAssembly.assemble(
                        grid(GridCell.QUADRILATERAL, counts, 1, X, Y.plus(1e-12)), periodic(0)),
                    MeshAssembly.assemble(
                        grid(GridCell.QUADRILATERAL, counts, 2, X, Y.plus(bulge)), periodic(0)))
                .map(Mesh::fingerprint))
        .doesNotHaveDuplicates();
  }

  @Test
  void aFaultThatOneRankSeesEndsAll() {
    List<Integer> counts = List.of(32, 32);
    Expr distance = X.minus(0.35).squared().plus(Y.minus(0.35).squared());
    Expr spike = distance.times(-1e4).exp().times(0.1);
    assertAllRefuse(grid(GridCell.TRIANGLE, counts, 1, X.plus(spike), Y), periodic(0), "tangled");
    assertAllRefuse(
        grid(GridCell.TRIANGLE, counts, 1, X, distance.minus(1e-4).sqrt()),
        periodic(0),
        "not finite");
    Expr turn = Y.times(2.1 * Math.PI);
    Grid coil = grid(GridCell.QUADRILATERAL, counts, 1, X.times(turn.cos()), X.times(turn.sin()));
    assertAllRefuse(coil, periodic(0), "overlap");
    assertAllRefuse(grid(GridCell.MIXED, List.of(8, 8, 8), 1), periodic(0, "z"), "do not match");
    assertAllRefuse(
        grid(GridCell.MIXED, counts, 1), periodic(0, "left xmax"), "xmax, xmin, ymax, ymin");
  }

  private static void assertAllRefuse(Grid grid, MeshOptions options, String cause) {
    ThreadRanks.run(
        4,
        ranks ->
            assertThatThrownBy(() -> MeshAssembly.assemble(grid, options, ranks))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause));
  }
}
