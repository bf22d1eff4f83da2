package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.core.internal.run.Words;

/** Tries a case's data at some points, so that mistakes in them are found with the others. */
final class SpotChecks {
  private static final int MOST_CELLS = 2000;

  private SpotChecks() {}

  /**
   * A single point may be a removable singularity, so it takes two in a cell to refuse a formula.
   */
  static void requireDefined(Formula formula, Mesh mesh, double time) {
    Evaluator evaluator = new Evaluator(Place.SYMBOLS, Vec.of(formula.expression(List.of())));
    for (int cell = 0; cell < mesh.cellCount(); cell += 1 + mesh.cellCount() / MOST_CELLS) {
      double[] centre = mesh.shape(cell).centre();
      double[] aside =
          IntStream.range(0, centre.length)
              .mapToDouble(axis -> centre[axis] * (0.9 - 0.13 * axis))
              .toArray();
      double[] position = mesh.map(cell).position(centre);
      int material = mesh.material(cell);
      if (Stream.of(position, mesh.map(cell).position(aside))
          .allMatch(point -> Double.isNaN(evaluator.at(Place.numbers(point, time, material))[0]))) {
        throw new InputException(
            formula.origin()
                + ": \""
                + formula.text()
                + "\" is NaN at "
                + Words.point(position)
                + "; data must be finite");
      }
    }
  }

  /** Refuses a given outer state that is not physical in the middle of one of its faces. */
  static void requirePhysical(
      BoundaryCondition condition,
      Boundaries boundaries,
      ConservationLaw law,
      Mesh mesh,
      double time) {
    State inner = State.symbolic(law, mesh.dimension());
    Vec outer =
        condition.outerValues(
            inner, Vec.of(mesh.dimension(), axis -> Expr.symbol("(normal " + axis + ")")));
    List<Quantity> positive =
        law.ability(HasPositiveQuantities.class)
            .map(has -> has.positiveQuantities(inner.with(outer)))
            .orElse(List.of());
    Vec all = outer.concat(Vec.of(positive.stream().map(Quantity::value).toList()));
    if (!Place.SYMBOLS.containsAll(all.symbols())) {
      return;
    }
    List<String> names =
        Stream.concat(law.variables().stream(), positive.stream().map(Quantity::name)).toList();
    Evaluator evaluator = new Evaluator(Place.SYMBOLS, all);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Shape shape = mesh.shape(cell);
      for (int face = 0; face < shape.faceCount(); face++) {
        if (mesh.neighbour(cell, face) >= 0 || !boundaries.at(cell, face).equals(condition)) {
          continue;
        }
        double[] position =
            mesh.map(cell).position(shape.facePoint(face, shape.faceShape(face).centre()));
        double[] values = evaluator.at(Place.numbers(position, time, mesh.material(cell)));
        for (int k = 0; k < values.length; k++) {
          if (k < outer.size() ? !Double.isFinite(values[k]) : values[k] < 0) {
            throw new InputException(
                names.get(k)
                    + " is "
                    + Words.number(values[k])
                    + " at "
                    + Words.point(position)
                    + "; it must be "
                    + (k < outer.size() ? "finite" : "positive"));
          }
        }
      }
    }
  }
}
