package org.bernfem.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;

/**
 * A case to time.
 *
 * @param isTimedWhole whether the case changes as it goes, so that no stretch stands for it
 * @param isRight whether a summary shows that the run computed what it should
 */
public record Workload(
    String problem,
    String cells,
    int degree,
    Chain chain,
    boolean isTimedWhole,
    Supplier<Simulation> source,
    Predicate<Summary> isRight) {
  /** About so many cells keep one core's states out of its nearest caches. */
  public static final int CELLS = 4096;

  private static final double AMPLITUDE = 0.2;

  /** The limiters. */
  public enum Chain {
    PLAIN("limiters = []"),
    DEFAULT(""),
    LOCAL_BOUNDS("limiters = ['local-bounds']");

    private final String setting;

    Chain(String setting) {
      this.setting = setting;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The equation that carries a smooth wave. */
  public enum Physics {
    ADVECTION,
    EULER,
    EULER_AS_FORMULAS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The workloads that {@code bench} runs, with about this many cells in a grid. */
  public static List<Workload> all(Path examples, int cells) {
    List<Workload> all = new ArrayList<>();
    for (String cell : List.of("quadrilateral", "triangle", "hexahedron", "tetrahedron")) {
      IntStream.of(1, 2, 3, 4, 6)
          .forEach(degree -> all.add(wave(cell, cells, degree, Physics.EULER, Chain.PLAIN)));
    }
    all.add(wave("prism", cells, 3, Physics.EULER, Chain.PLAIN));
    all.add(onGmshMesh(examples.resolve("mach3-cylinder.msh")));
    for (String cell : List.of("quadrilateral", "hexahedron")) {
      all.add(wave(cell, cells, 3, Physics.EULER, Chain.DEFAULT));
      all.add(wave(cell, cells, 3, Physics.EULER_AS_FORMULAS, Chain.PLAIN));
    }
    all.add(wave("quadrilateral", cells, 3, Physics.ADVECTION, Chain.PLAIN));
    all.add(wave("quadrilateral", cells, 3, Physics.ADVECTION, Chain.LOCAL_BOUNDS));
    all.add(doubleMach(examples.resolve("double-mach.toml")));
    return all;
  }

  /** One wavelength across a periodic grid. */
  public static Workload wave(String cell, int cells, int degree, Physics physics, Chain chain) {
    Shape shape = Shape.valueOf(cell.toUpperCase(Locale.ROOT));
    int dimension = shape.dimension();
    int boxes = (int) Math.round(Math.pow(cells * shape.measure(), 1.0 / dimension));
    String mesh =
        "[mesh]\ncell = '%s'\nlower = %s\nupper = %s\ncells = %s\nperiodic = %s\n"
            .formatted(
                cell,
                Collections.nCopies(dimension, 0),
                Collections.nCopies(dimension, 1),
                Collections.nCopies(dimension, boxes),
                new Dimension(dimension).axes().stream().map(axis -> "'" + axis + "'").toList());
    return wave(
        cell,
        new WaveCase(dimension, physics, AMPLITUDE).text(mesh, false),
        1.0 / boxes,
        degree,
        physics,
        chain);
  }

  private static Workload onGmshMesh(Path file) {
    String mesh = "[mesh]\nfile = '''" + file.toAbsolutePath() + "'''\n";
    return wave(
        "gmsh-triangle",
        new WaveCase(2, Physics.EULER, AMPLITUDE).text(mesh, true),
        0.08,
        3,
        Physics.EULER,
        Chain.PLAIN);
  }

  /** The error may be a few times that of the best polynomial; local bounds clip the crests. */
  private static Workload wave(
      String cells, String text, double spacing, int degree, Physics physics, Chain chain) {
    int order = chain == Chain.LOCAL_BOUNDS ? 1 : degree + 1;
    double tolerance = AMPLITUDE * Math.max(1e-5, 4 * Math.pow(Math.PI * spacing, order));
    String scheme = "[scheme]\ndegree = " + degree + "\n" + chain.setting + "\n";
    return new Workload(
        physics.toString(),
        cells,
        degree,
        chain,
        false,
        () -> Simulation.fromText(text + scheme),
        summary -> summary.fields().values().iterator().next().maxError() < tolerance);
  }

  /**
   * The mass grows by what flows in. The gas ahead is untouched, and that on the ramp compressed
   * over ten times.
   */
  private static Workload doubleMach(Path example) {
    // Density, velocity, the inlet's height, and the duration.
    double inflow = 8 * 8.25 * 2 * 0.2;
    return new Workload(
        "double-mach",
        "quadrilateral",
        3,
        Chain.DEFAULT,
        true,
        () ->
            Simulation.fromFile(example)
                .set("mesh.cells=[84, 49]")
                .set("scheme.degree=3")
                .set("output.probes=[[2.4, 1.8], [1, 0.8]]"),
        summary -> {
          FieldSummary density = summary.field("density");
          return Math.abs(density.integral() - density.initialIntegral() - inflow) < 1e-4 * inflow
              && Math.abs(density.probes().get(0) - 1.4) < 0.01
              && density.probes().get(1) > 14
              && density.probes().get(1) < 28;
        });
  }

  /** The same with a change to its case. */
  public Workload with(String assignment) {
    return new Workload(
        problem, cells, degree, chain, isTimedWhole, () -> source.get().set(assignment), isRight);
  }

  /** The words that tell this workload from the others. */
  public String name() {
    return problem + " " + cells + " p=" + degree + " " + chain;
  }

  /** The case, on one thread. */
  public Simulation simulation() {
    return source.get().threads(1);
  }
}
