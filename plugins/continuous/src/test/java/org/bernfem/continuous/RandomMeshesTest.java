package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded random meshes, numberings, degrees and states. */
class RandomMeshesTest {
  private static final int SIDE = 4;

  @TempDir Path folder;

  /** Jittered triangles and quadrilaterals, whose nodes, cells and first corners are shuffled. */
  private Path mesh(long shapeSeed, long orderSeed) throws IOException {
    Random shape = new Random(shapeSeed);
    Random order = new Random(orderSeed);
    List<Integer> numbers =
        new ArrayList<>(IntStream.rangeClosed(1, (SIDE + 1) * (SIDE + 1)).boxed().toList());
    Collections.shuffle(numbers, order);
    List<String> nodes = new ArrayList<>();
    List<List<Integer>> cells = new ArrayList<>();
    for (int node = 0; node < numbers.size(); node++) {
      int column = node % (SIDE + 1);
      int row = node / (SIDE + 1);
      nodes.add(
          numbers.get(node) + " " + jittered(column, shape) + " " + jittered(row, shape) + " 0");
      if (column < SIDE && row < SIDE) {
        List<Integer> box =
            Stream.of(node, node + 1, node + SIDE + 2, node + SIDE + 1).map(numbers::get).toList();
        cells.addAll(
            shape.nextBoolean()
                ? List.of(box)
                : List.of(box.subList(0, 3), List.of(box.get(0), box.get(2), box.get(3))));
      }
    }
    Collections.shuffle(cells, order);
    List<String> lines =
        new ArrayList<>(
            List.of("$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", "" + nodes.size()));
    lines.addAll(nodes);
    lines.addAll(List.of("$EndNodes", "$Elements", "" + cells.size()));
    for (int cell = 0; cell < cells.size(); cell++) {
      List<Integer> corners = new ArrayList<>(cells.get(cell));
      Collections.rotate(corners, order.nextInt(4));
      if (order.nextBoolean()) {
        Collections.reverse(corners);
      }
      lines.add(
          (cell + 1)
              + " "
              + (corners.size() - 1)
              + " 2 1 1 "
              + corners.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
    lines.add("$EndElements");
    return Files.write(folder.resolve(orderSeed + ".msh"), lines);
  }

  private static double jittered(int index, Random random) {
    return (index + (index % SIDE == 0 ? 0 : random.nextDouble(-0.2, 0.2))) / SIDE;
  }

  private static Simulation on(Path mesh, String... changes) {
    return Cases.text("mesh.file = '" + mesh + "'", changes);
  }

  @ParameterizedTest
  @CsvSource({"1, dg", "2, dg", "3, cg", "4, cg"})
  void aGasBetweenWallsStaysPositiveAndConserves(long seed, String scheme) throws IOException {
    Random random = new Random(seed);
    Simulation gas =
        on(
            mesh(seed, seed),
            "equation.type=euler",
            "scheme.type=" + scheme,
            "scheme.degree=" + (1 + seed % 3),
            "boundary.default.type=wall",
            "time.end=0.02");
    for (String field : List.of("density", "pressure", "velocity_x", "velocity_y")) {
      DoubleSupplier value =
          () ->
              field.startsWith("velocity")
                  ? random.nextDouble(-3, 3)
                  : Math.pow(10, random.nextDouble(-3, 1));
      gas.set(
          "initial."
              + field
              + "='if(x + 0.3*y < 0.6, "
              + value.getAsDouble()
              + ", "
              + value.getAsDouble()
              + ")'");
    }
    Summary summary = gas.run();
    assertThat(summary.field("density").lowest()).isPositive();
    assertThat(summary.field("pressure").lowest()).isPositive();
    for (String total : List.of("density", "energy")) {
      assertThat(summary.field(total).integral() / summary.field(total).initialIntegral())
          .isCloseTo(1, within(1e-12));
    }
  }

  /** The default gradient singles out a corner of each triangle, so this takes the other. */
  @ParameterizedTest
  @CsvSource({"1, dg", "2, dg"})
  void theNumberingChangesNothingAndBoundsHold(long seed, String scheme) throws IOException {
    List<FieldSummary> results = new ArrayList<>();
    for (long order = 0; order < 2; order++) {
      results.add(
          on(
                  mesh(seed, order),
                  "equation={type='advection', velocity=[1, 0.5]}",
                  "scheme={type='"
                      + scheme
                      + "', degree=2, gradient='preconditioned', limiters=['local-bounds']}",
                  "initial={u='x', projection='l2'}",
                  "boundary.default={type='state', u=1}",
                  "time.end=0.2",
                  "output.probes=[[0.21, 0.33]]")
              .run()
              .field("u"));
    }
    assertThat(results.get(1).probes().get(0))
        .isCloseTo(results.get(0).probes().get(0), within(1e-10));
    assertThat(results.get(0).lowest()).isGreaterThan(-1e-12);
    assertThat(results.get(0).highest()).isLessThan(1 + 1e-12);
  }
}
