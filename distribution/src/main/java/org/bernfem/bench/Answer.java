package org.bernfem.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.bernfem.api.ComputationException;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.reproduce.Paper;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * How long a flow takes on one warm core, with the defaults.
 *
 * @param error the mean error of the density for which the times hold; empty for a job of a fixed
 *     size
 * @param cells how many reach that error
 */
public record Answer(
    String name, OptionalDouble error, double cells, double setupSeconds, double solveSeconds) {
  /** Each mesh has this many times the cells of the one before, in each direction. */
  private static final double REFINEMENT = 1.25;

  private static final int MOST_MESHES = 8;

  /** A flow whose answer can be timed. */
  public record Question(String name, Supplier<Answer> answer) {}

  private record Trial(Summary summary, double error) {}

  /** A smooth flow, one with shocks, and the main job. */
  public static List<Question> questions(Path examples, UnaryOperator<Simulation> change) {
    IntFunction<Simulation> vortex =
        side ->
            Simulation.fromFile(examples.resolve("vortex.toml"))
                .set("scheme.degree=3")
                .set("mesh.cells=" + List.of(side, side));
    IntFunction<Simulation> explosion =
        side ->
            radialExplosion()
                .set("mesh={lower=[-1, -1], upper=[1, 1], cells=" + List.of(side, side) + "}")
                .set("equation={type='euler'}")
                .set(
                    "initial={density='if(inside, 1, 0.125)', velocity_x=0, velocity_y=0, pressure='if(inside, 1, 0.1)'}");
    return List.of(
        toError(
            "answer vortex p=3",
            3e-6,
            28,
            side -> change.apply(vortex.apply(side)),
            run -> run.summary().field("density").l1Error() / 100),
        toError(
            "answer explosion p=2",
            3e-3,
            96,
            side -> change.apply(explosion.apply(side)),
            Answer::radialError),
        whole(
            "answer mach3-cylinder p=2",
            () -> change.apply(Simulation.fromFile(examples.resolve("mach3-cylinder.toml")))));
  }

  private static Simulation radialExplosion() {
    return Simulation.fromText(Paper.named("default-limiter").caseNamed("explosion").orElseThrow());
  }

  /** The reference follows the flow along a radius, on cells twenty times finer. */
  private static double radialError(Run run) {
    try (Run reference = radialExplosion().open()) {
      reference.run();
      Field exact = reference.field();
      List<Sample> samples = Sample.allOf(run.mesh(), run.field(), 1);
      return Sample.integral(
              samples,
              at ->
                  Math.abs(
                      at.value()
                          - Fields.at(
                              reference.mesh(), exact, new double[] {Dense.norm(at.position())})[
                              0]))
          / Sample.measure(samples);
    }
  }

  private static Question whole(String name, Supplier<Simulation> source) {
    return new Question(
        name,
        () -> {
          Timing.warmUp(() -> source.get().threads(1));
          Summary summary = source.get().threads(1).run();
          return new Answer(
              name,
              OptionalDouble.empty(),
              summary.cells(),
              summary.seconds().setup(),
              summary.seconds().solve());
        });
  }

  /** Refines until the error is reached, and takes a power law through the last two meshes. */
  private static Question toError(
      String name,
      double target,
      int firstSide,
      IntFunction<Simulation> onMesh,
      ToDoubleFunction<Run> error) {
    return new Question(
        name,
        () -> {
          Timing.warmUp(() -> onMesh.apply(firstSide).threads(1));
          Trial coarse = trial(onMesh.apply(firstSide), error);
          for (int mesh = 1; mesh < MOST_MESHES; mesh++) {
            Trial fine =
                trial(
                    onMesh.apply((int) Math.round(firstSide * Math.pow(REFINEMENT, mesh))), error);
            if (fine.error() <= target) {
              return between(name, target, coarse, fine);
            }
            coarse = fine;
          }
          throw new ComputationException(
              name + " does not reach an error of " + target + ", but only " + coarse.error());
        });
  }

  private static Trial trial(Simulation simulation, ToDoubleFunction<Run> error) {
    try (Run run = simulation.threads(1).open()) {
      return new Trial(run.run(), error.applyAsDouble(run));
    }
  }

  private static Answer between(String name, double target, Trial coarse, Trial fine) {
    double share = Math.log(target / coarse.error()) / Math.log(fine.error() / coarse.error());
    ToDoubleFunction<ToDoubleFunction<Summary>> at =
        number ->
            Math.pow(number.applyAsDouble(coarse.summary()), 1 - share)
                * Math.pow(number.applyAsDouble(fine.summary()), share);
    return new Answer(
        name,
        OptionalDouble.of(target),
        at.applyAsDouble(Summary::cells),
        at.applyAsDouble(summary -> summary.seconds().setup()),
        at.applyAsDouble(summary -> summary.seconds().solve()));
  }
}
