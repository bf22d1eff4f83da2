package org.bernfem.reproduce.solutions;

import java.util.Comparator;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Fields;

/** The height of the main vortex in Daru and Tenaud's tube. */
final class ShockTubeVortex {
  private static final double SPACING = 5e-4;

  private ShockTubeVortex() {}

  /** Its top is where the density rises most steeply, above its light core. */
  static Map<String, Double> measure(Run run) {
    Field field = run.field();
    ToDoubleBiFunction<Double, Double> density =
        (x, y) -> Fields.at(run.mesh(), field, new double[] {x, y})[0];
    double core =
        DoubleStream.iterate(0.7, x -> x < 0.9, x -> x + SPACING)
            .boxed()
            .min(Comparator.comparingDouble(x -> density.applyAsDouble(x, 0.08)))
            .orElseThrow();
    return Map.of(
        "vortex_height",
        DoubleStream.iterate(0.1, y -> y < 0.25, y -> y + SPACING)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    y ->
                        density.applyAsDouble(core, y + 4 * SPACING)
                            - density.applyAsDouble(core, y - 4 * SPACING)))
            .orElseThrow());
  }
}
