package org.bernfem.core.internal.setup;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;

/** Refuses a conservation law whose unknowns cannot fit, before memory is spent on them. */
final class HeapNeed {
  /** Two states, which no scheme can do without. */
  private static final double LEAST_BYTES_PER_UNKNOWN = 16;

  /** With the default limiters; see docs/performance.md. */
  private static final double USUAL_BYTES_PER_UNKNOWN = 90;

  private static final double GIGABYTE = 1 << 30;

  private HeapNeed() {}

  static void check(Mesh mesh, Equation equation, Optional<Table> scheme) {
    if (!(equation instanceof ConservationLaw)) {
      return;
    }
    Optional<String> degree =
        scheme
            .flatMap(own -> own.get("degree"))
            .map(TomlText::of)
            .filter(text -> text.matches("\\d{1,2}"));
    if (degree.isEmpty()) {
      return;
    }
    int order = Integer.parseInt(degree.get());
    double unknowns =
        equation.variables().size()
            * IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> functions(mesh.shape(cell), order))
                .sum();
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (unknowns * LEAST_BYTES_PER_UNKNOWN > heap) {
      double need = unknowns * USUAL_BYTES_PER_UNKNOWN / GIGABYTE;
      throw scheme
          .orElseThrow()
          .origin()
          .mistake(
              String.format(
                  Locale.ROOT,
                  "%.3g unknowns need about %.1f GB, but Java may use %.1f GB; take fewer cells, a lower degree or more ranks, or raise the limit, as with JAVA_OPTS=-Xmx%.0fg",
                  unknowns,
                  need,
                  heap / GIGABYTE,
                  Math.ceil(1.2 * need)));
    }
  }

  /** Prisms and pyramids count as simplices, which have fewer. */
  private static double functions(Shape shape, int degree) {
    boolean isBox = shape == Shape.QUADRILATERAL || shape == Shape.HEXAHEDRON;
    double count = 1;
    for (int axis = 1; axis <= shape.dimension(); axis++) {
      count *= isBox ? degree + 1 : (double) (degree + axis) / axis;
    }
    return count;
  }
}
