package org.bernfem.data;

import java.nio.file.Path;
import java.util.List;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;

/** Reads data through a run, as the value of a field at one point. */
final class Probes {
  private Probes() {}

  /** A square within the test rasters, without their corner that has no data. */
  static Simulation plane(Path file, double end, String... changes) {
    Simulation simulation =
        Cases.text(
            """
        mesh = {lower = [101, 201], upper = [108, 207], cells = [3, 3]}
        equation = {type = "advection", velocity = [0, 0]}
        scheme = {degree = 1, limiters = []}
        boundary.default.type = "outflow"
        define.seen = "given"
        initial.u = "given"
        output = {derived = ["seen"], probes = [[103.1, 204.7]]}
        """,
            "data.given.file='" + file + "'",
            "time.end=" + end);
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  static double seen(Simulation simulation) {
    return simulation.run().field("seen").probes().get(0);
  }

  static Path resource(String name) {
    return Path.of("src/test/resources/rasters", name).toAbsolutePath();
  }
}
