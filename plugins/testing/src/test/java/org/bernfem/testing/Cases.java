package org.bernfem.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.junit.jupiter.params.provider.Arguments;

/** The cases that the numerical tests vary. */
public final class Cases {
  public static final String NO_LIMITER = "scheme.limiters=[]";
  public static final String LOCAL_BOUNDS = "scheme.limiters=['local-bounds', 'positivity']";
  public static final String POSITIVITY = "scheme.limiters=['positivity']";

  private static final Path CHECKOUT =
      Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
          .filter(folder -> Files.isDirectory(folder.resolve("distribution/examples")))
          .findFirst()
          .orElseThrow();

  public static final Path EXAMPLES = CHECKOUT.resolve("distribution/examples");

  /** Meshes from other programs, which may lie beside the checkout. Tests skip without them. */
  public static final Path COLLECTED_MESHES = CHECKOUT.resolveSibling("shared/meshes");

  private static final List<String> AXES = List.of("x", "y", "z");
  private static final List<String> SPEEDS = List.of("1", "0.5", "0.25");

  private Cases() {}

  public static Simulation example(String name, String... changes) {
    return changed(Simulation.fromFile(EXAMPLES.resolve(name + ".toml")), changes);
  }

  public static Simulation text(String toml, String... changes) {
    return changed(Simulation.fromText(toml), changes);
  }

  private static Simulation changed(Simulation simulation, String... changes) {
    Arrays.stream(changes).forEach(simulation::set);
    return simulation.threads(1);
  }

  /** A grid on the unit cube. "mixed" is the one in 2D and "mixed-3d" the one in 3D. */
  public static String grid(String cell, int boxes) {
    int dimension = dimension(cell);
    return "[mesh]\ncell = '%s'\nlower = %s\nupper = %s\ncells = %s\n"
        .formatted(
            cell.replace("-3d", ""),
            Collections.nCopies(dimension, 0),
            Collections.nCopies(dimension, 1),
            Collections.nCopies(dimension, boxes));
  }

  public static int dimension(String cell) {
    return switch (cell) {
      case "interval" -> 1;
      case "triangle", "crossed", "quadrilateral", "mixed" -> 2;
      default -> 3;
    };
  }

  public static String periodic(String cell) {
    return "mesh.periodic="
        + AXES.subList(0, dimension(cell)).stream().map(axis -> "'" + axis + "'").toList();
  }

  /** Moves a grid's inner nodes, so that its boxes are not affine. */
  public static String warp(String cell) {
    List<String> axes = AXES.subList(0, dimension(cell));
    String bump = axes.stream().map(axis -> "*sin(pi*" + axis + ")").collect(Collectors.joining());
    return "mesh.warp=" + axes.stream().map(axis -> "'" + axis + " + 0.06" + bump + "'").toList();
  }

  /**
   * A profile in a, b and c, the coordinates that move with a constant flow, with exact data on any
   * boundary.
   */
  public static String advection(String mesh, int dimension, String profile) {
    return mesh
        + """
        [define]
        a = "x - t"
        b = "y - %s*t"
        c = "z - %s*t"
        profile = "%s"
        [equation]
        type = "advection"
        velocity = %s
        [time]
        end = 0.1
        [initial]
        u = "profile"
        [exact]
        u = "profile"
        [boundary.default]
        type = "state"
        u = "profile"
        """
            .formatted(
                dimension > 1 ? SPEEDS.get(1) : 0,
                dimension > 2 ? SPEEDS.get(2) : 0,
                profile,
                SPEEDS.subList(0, dimension));
  }

  public static Simulation advection(String cell, int boxes, String profile, String... changes) {
    return text(advection(grid(cell, boxes), dimension(cell), profile), changes);
  }

  /** A gas of density 1 with these velocities along each axis, and a boundary of the given type. */
  public static String gas(
      String mesh, int dimension, double speed, String pressure, String boundary) {
    StringBuilder state = new StringBuilder("density = 1\npressure = '" + pressure + "'\n");
    for (int axis = 0; axis < dimension; axis++) {
      state.append("velocity_" + AXES.get(axis) + " = " + speed / (axis + 1) + "\n");
    }
    return mesh
        + "[equation]\ntype = 'euler'\n[time]\nend = 0.05\n[initial]\n"
        + state
        + "[boundary.default]\ntype = '"
        + boundary
        + "'\n"
        + (boundary.equals("state") ? state : "");
  }

  /** Makes a grid's cells twenty times shorter at x = 0.5 than at the ends. */
  public static String grading(String cell) {
    return "mesh.warp="
        + List.of("'x + 0.9*sin(2*pi*x)/(2*pi)'", "'y'", "'z'").subList(0, dimension(cell));
  }

  /** A gas at rest between walls, on a graded row of boxes along x. */
  public static Simulation gradedTube(
      String cell, int boxes, String density, String pressure, String... changes) {
    int dimension = dimension(cell);
    return changed(
        text(
            gas(grid(cell, 1), dimension, 0, "1", "wall"),
            "mesh.cells=" + List.of(boxes, 1, 1).subList(0, dimension),
            grading(cell),
            "initial.density=" + density,
            "initial.pressure=" + pressure,
            "time.end=0.2"),
        changes);
  }

  /** Runs a number of steps, however far in time that gets. */
  public static Summary steps(Simulation simulation, int count) {
    try (Run run = simulation.set("time.end=1e3").open()) {
      for (int step = 0; step < count; step++) {
        run.step();
      }
      run.interrupt();
      return run.run();
    }
  }

  /** The order of convergence from a mesh to one twice as fine. */
  public static double order(IntToDoubleFunction errorOnMesh, int coarse) {
    return Math.log(errorOnMesh.applyAsDouble(coarse) / errorOnMesh.applyAsDouble(2 * coarse))
        / Math.log(2);
  }

  public static double drift(FieldSummary field) {
    return Math.abs(field.integral() / field.initialIntegral() - 1);
  }

  /** Each of the {@link #COLLECTED_MESHES}, with a degree. */
  public static Stream<Arguments> collectedMeshes() throws IOException {
    assumeTrue(Files.isDirectory(COLLECTED_MESHES));
    try (Stream<Path> files = Files.list(COLLECTED_MESHES)) {
      List<Path> meshes = files.filter(file -> file.toString().endsWith(".msh")).sorted().toList();
      return IntStream.range(0, 3 * meshes.size())
          .filter(k -> Boolean.getBoolean("bernfem.allDegrees") || k % 3 == k / 3 % 2)
          .mapToObj(k -> Arguments.of(meshes.get(k / 3).getFileName().toString(), 1 + k % 3));
    }
  }
}
