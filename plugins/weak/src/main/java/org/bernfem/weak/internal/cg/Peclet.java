package org.bernfem.weak.internal.cg;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Field;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.Form;
import org.bernfem.weak.internal.form.Jacobian;
import org.bernfem.weak.internal.form.Symbols;

/** Galerkin's method wiggles where convection outweighs diffusion within a cell. */
final class Peclet {
  /** Wiggles set in at 1, and stay small for a while. */
  private static final double DOUBTFUL = 2;

  private static final int MOST_CELLS = 5000;

  private Peclet() {}

  /**
   * Warns if |v| h / (2 p D) is high in some cell, for any unknown's own terms. It is collective.
   */
  static void doubt(Discretization scheme, double time, double[] state) {
    Symbols symbols = scheme.domain().symbols();
    List<Form> columns = Jacobian.of(scheme.forms().steady(), symbols).columns();
    int dimension = symbols.dimension();
    for (int unknown = 0; unknown < symbols.width(); unknown++) {
      int value = unknown * symbols.jetStride();
      Vec velocity =
          Vec.of(
              dimension,
              axis ->
                  columns
                      .get(value + 1 + axis)
                      .inCells()
                      .get(value)
                      .minus(columns.get(value).inCells().get(value + 1 + axis)));
      if (velocity.isZero()) {
        continue;
      }
      Expr diffusion =
          Vec.of(
                  dimension,
                  axis ->
                      columns
                          .get(value + 1 + axis)
                          .inCells()
                          .slice(value + 1, value + 1 + dimension)
                          .dot(velocity))
              .dot(velocity)
              .over(velocity.dot(velocity));
      Evaluator perLength =
          new Evaluator(
              Stream.concat(symbols.jet().stream(), Place.SYMBOLS.stream()).toList(),
              velocity.concat(Vec.of(diffusion)));
      double highest =
          new AllRanks(scheme.space().ranks()).max(highest(scheme, perLength, time, state));
      if (highest > DOUBTFUL) {
        scheme
            .warnings()
            .add(
                String.format(
                    Locale.ROOT,
                    "The cell Peclet number of %s reaches %.3g, so a layer that the mesh does not resolve spreads wiggles; refine the mesh or raise the degree until it is near 1, add diffusion, or take the scheme 'characteristics'",
                    symbols.unknowns().get(unknown),
                    highest));
      }
    }
  }

  private static double highest(
      Discretization scheme, Evaluator coefficients, double time, double[] state) {
    Mesh mesh = scheme.space().mesh();
    Symbols symbols = scheme.domain().symbols();
    Field field = scheme.space().field(state, scheme.width());
    double highest = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell += 1 + mesh.cellCount() / MOST_CELLS) {
      Shape shape = mesh.shape(cell);
      CellMap map = mesh.map(cell);
      double[] values = field.valuesAt(cell, shape.centre());
      int stride = symbols.jetStride();
      double[] jet =
          Dense.vector(values.length * stride, k -> k % stride == 0 ? values[k / stride] : 0);
      double[] found =
          coefficients.at(
              Doubles.concat(
                  jet, Place.numbers(map.position(shape.centre()), time, mesh.material(cell))));
      double[] velocity = Arrays.copyOf(found, mesh.dimension());
      double[] along =
          Dense.vector(
              shape.vertexCount(),
              vertex -> Dense.dot(velocity, map.position(shape.vertex(vertex))));
      double number =
          (Doubles.max(along) - Doubles.min(along))
              / (2 * scheme.space().degree() * Math.abs(found[mesh.dimension()]));
      highest = number > highest ? number : highest;
    }
    return highest;
  }
}
