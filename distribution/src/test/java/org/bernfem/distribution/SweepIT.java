package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;

/**
 * Draws cases from scheme × equation × shape × boundary × integrator × units, each with a
 * manufactured solution. Every one must be right, refused or flagged. {@code -Dbernfem.sweep=N}
 * draws N cases.
 */
class SweepIT {
  /** The L2 error, as a share of the wave's amplitude. A method of first order stays below it. */
  private static final double RIGHT = 0.1;

  /** A method of first order may need far more for its tolerance. */
  private static final int MOST_STEPS = 1000;

  private static final List<String> SHAPES =
      List.of(
          "interval",
          "interval",
          "interval",
          "triangle",
          "triangle",
          "quadrilateral",
          "quadrilateral",
          "mixed",
          "mixed",
          "tetrahedron",
          "hexahedron",
          "prism",
          "pyramid");
  private static final List<String> LAWS =
      List.of("advection", "burgers", "reacting", "acoustics", "euler", "shallow-water");
  private static final List<String> FORMS = List.of("steady", "diffusion", "nonlinear", "wave");
  private static final List<String> SCHEMES =
      List.of(
          "dg",
          "dg",
          "dg",
          "cg",
          "cg",
          "cg-edges",
          "cg-fct",
          "cg-weno",
          "dg-entropy",
          "enriched-dg",
          "enriched",
          "residual-distribution",
          "characteristics");
  private static final List<String> EXPLICIT =
      List.of("forward-euler", "ssprk2", "ssprk3", "ssprk43", "ssprk4", "ssprk104", "rk4");
  private static final List<String> IMPLICIT =
      List.of("dirk", "bdf2", "backward-euler", "imex", "nystrom");
  private static final List<String> AXES = List.of("x", "y", "z");

  enum Verdict {
    RIGHT,
    REFUSED,
    FLAGGED,
    FAILED,
    CUT_OFF,
    WRONG
  }

  /** One case, in the units of length L, time S and value U. The wave w travels at V = L / S. */
  private static final class Draw {
    private final Random random;
    private final List<String> settings = new ArrayList<>();
    private final String shape;
    private final int dimension;
    private final double length;
    private String field = "u";
    private double amplitude;

    Draw(int seed) {
      random = new Random(new SplittableRandom(seed).nextLong());
      shape = any(SHAPES);
      dimension = Cases.dimension(shape);
      length = any(List.of(1.0, 1e-3, 2e4));
      double time = any(List.of(1.0, 1e-4, 1e5));
      amplitude = any(List.of(1.0, 1e-7, 1e6));
      boolean isLaw = random.nextInt(5) < 3;
      String boundary =
          any(
              isLaw
                  ? List.of("periodic", "state", "outflow")
                  : List.of("periodic", "dirichlet", "neumann", "robin"));
      settings.add(
          "define={L=%s, S=%s, U=%s, V='L / S', w='sin(2 * pi * (x / L - t / S))'}"
              .formatted(length, time, amplitude));
      settings.add("mesh.upper=" + Collections.nCopies(dimension, length));
      settings.add(
          "mesh.cells="
              + (dimension == 3 ? List.of(12, 1, 1) : List.of(16, 2).subList(0, dimension)));

      String equation = any(isLaw ? LAWS : FORMS);
      if (isLaw) {
        drawLaw(equation, length / time);
      } else {
        drawForm(equation);
      }
      drawBoundary(boundary, !equation.equals("wave") && random.nextBoolean());
      if (Set.of("advection", "acoustics", "euler").contains(equation)) {
        copyExactData(boundary);
      } else {
        settings.add("exact.manufactured=true");
      }
      if (!equation.equals("steady")) {
        drawSteps(isLaw);
      }
    }

    private <T> T any(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private String vector(String first, String others) {
      return IntStream.range(0, dimension)
          .mapToObj(axis -> "'" + (axis == 0 ? first : others) + "'")
          .toList()
          .toString();
    }

    private void velocity(String along) {
      IntStream.range(0, dimension)
          .forEach(
              axis ->
                  settings.add(
                      "exact.velocity_" + AXES.get(axis) + "='" + (axis == 0 ? along : "0") + "'"));
    }

    private void drawLaw(String equation, double speed) {
      settings.add("scheme.type=" + any(SCHEMES));
      switch (equation) {
        case "advection" ->
            Collections.addAll(
                settings,
                "equation={type='advection', velocity=" + vector("V", "0") + "}",
                "exact.u='U * w'");
        case "burgers" -> {
          amplitude = speed / 4;
          Collections.addAll(settings, "equation.type=burgers", "exact.u='V * (1 + w / 4)'");
        }
        case "reacting" -> {
          Collections.addAll(
              settings,
              "equation={type='formula', variables=['u'], source=['-30 * u^3 / (U^2 * S)']}",
              "exact.u='U * w'");
          IntStream.range(0, dimension)
              .forEach(
                  axis ->
                      settings.add(
                          "equation.flux_" + AXES.get(axis) + (axis == 0 ? "=['V * u']" : "=[0]")));
        }
        case "acoustics" -> {
          field = "pressure";
          Collections.addAll(
              settings, "define.S=L", "equation.type=acoustics", "exact.pressure='U * w'");
          velocity("U * w");
        }
        case "euler" -> {
          field = "density";
          amplitude /= 4;
          Collections.addAll(
              settings,
              "equation.type=euler",
              "exact.density='U * (1 + w / 4)'",
              "exact.pressure='U * V^2 / " + any(List.of(0.5, 8.0)) + "'");
          velocity("V");
        }
        default -> {
          field = "depth";
          amplitude = length / 400;
          Collections.addAll(
              settings,
              "equation={type='shallow-water', gravity='V^2 * "
                  + any(List.of(20, 400))
                  + " / L', friction="
                  + any(List.of(0.0, 0.05))
                  + "}",
              "exact.depth='L * (1 + w / 4) / 100'");
          velocity("V");
        }
      }
    }

    private void drawForm(String equation) {
      settings.add("exact.u='U * w'");
      if (random.nextInt(8) == 0) {
        settings.add("scheme.type=characteristics");
      }
      if (equation.equals("steady") || equation.equals("diffusion")) {
        settings.add(
            "equation={type='diffusion', diffusion='L * V * %s', reaction='1 / S', velocity=%s}"
                .formatted(any(List.of(1e-4, 0.02, 0.2)), vector(any(List.of("0", "V")), "0")));
        return;
      }
      boolean isWave = equation.equals("wave");
      settings.add(
          isWave
              ? "equation={type='weak-form', time_order=2}"
              : "equation={type='weak-form', test='20 * u^3 / (U^2 * S)'}");
      for (String axis : AXES.subList(0, dimension)) {
        settings.add(
            "equation.test_%s='%s * u_%s'"
                .formatted(axis, isWave ? "V^2" : "0.02 * L * V * (1 + (u / U)^2)", axis));
      }
    }

    private void drawBoundary(String boundary, boolean isStiff) {
      switch (boundary) {
        case "periodic" -> settings.add(Cases.periodic(shape));
        case "outflow" -> settings.add("boundary.xmax.type=outflow");
        case "neumann" -> settings.add("boundary.default.type=neumann");
        case "robin" ->
            settings.add(
                "boundary.default={type='robin', coefficient='"
                    + (isStiff ? "1e6 * V" : "V")
                    + "'}");
        default -> settings.add("boundary.default.type=" + boundary);
      }
    }

    /** These waves need no source, which some schemes would refuse. */
    private void copyExactData(String boundary) {
      List<String> exact = settings.stream().filter(line -> line.startsWith("exact.")).toList();
      exact.forEach(line -> settings.add(line.replace("exact.", "initial.")));
      if (!boundary.equals("periodic")) {
        settings.add("boundary.default.type=state");
        exact.forEach(line -> settings.add(line.replace("exact.", "boundary.default.")));
      }
    }

    private void drawSteps(boolean isLaw) {
      settings.add("time.end='0.3 * S'");
      if (random.nextBoolean()) {
        settings.add(
            "time.integrator=" + any(random.nextInt(5) < (isLaw ? 4 : 1) ? EXPLICIT : IMPLICIT));
      }
      if (random.nextInt(4) == 0) {
        settings.add("time.cfl=" + any(List.of(0.2, 0.9)));
      }
    }

    Map.Entry<Verdict, String> run() {
      try (Run run = Cases.text(Cases.grid(shape, 1), settings.toArray(String[]::new)).open()) {
        for (int steps = 1; run.step(); steps++) {
          if (steps == MOST_STEPS) {
            return Map.entry(Verdict.CUT_OFF, "at t = " + run.time());
          }
        }
        Summary summary = run.run();
        double error =
            summary.field(field).l2Error() / Math.sqrt(Math.pow(length, dimension)) / amplitude;
        Verdict verdict =
            error <= RIGHT
                ? Verdict.RIGHT
                : summary.warnings().isEmpty() ? Verdict.WRONG : Verdict.FLAGGED;
        return Map.entry(
            verdict,
            "error %.2g in %d steps %s".formatted(error, summary.steps(), summary.warnings()));
      } catch (InputException refusal) {
        return Map.entry(Verdict.REFUSED, refusal.getMessage());
      } catch (ComputationException failure) {
        return Map.entry(Verdict.FAILED, failure.getMessage());
      }
    }
  }

  @Test
  void everyCombinationIsRightRefusedOrFlagged() {
    int count = Integer.getInteger("bernfem.sweep", 30);
    Map<Verdict, List<String>> found = new EnumMap<>(Verdict.class);
    for (int seed = 0; seed < count; seed++) {
      Draw draw = new Draw(seed);
      Map.Entry<Verdict, String> outcome = draw.run();
      String line = "%d %s %s: %s".formatted(seed, draw.shape, draw.settings, outcome.getValue());

      found.computeIfAbsent(outcome.getKey(), verdict -> new ArrayList<>()).add(line);
    }
    System.out.println(Maps.transformValues(found, List::size));
    assertThat(found.get(Verdict.WRONG)).isNull();
    assertThat(found.get(Verdict.FAILED)).isNull();
    assertThat(found.get(Verdict.RIGHT)).hasSizeGreaterThan(count / 2);
  }
}
