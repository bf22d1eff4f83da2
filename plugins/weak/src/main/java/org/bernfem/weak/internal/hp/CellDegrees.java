package org.bernfem.weak.internal.hp;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.mixed.VertexNumbers;

/** The degree of each cell. */
final class CellDegrees {
  private static final int HIGHEST = 30;

  /** Keeps round-off from raising a degree that the rule gives exactly. */
  private static final double SLACK = 1e-9;

  private final Mesh mesh;
  private final int[] degrees;

  CellDegrees(Mesh mesh, Expr formula) {
    this.mesh = mesh;
    double[] given = atCentres(formula);
    degrees = new int[given.length];
    for (int cell = 0; cell < given.length; cell++) {
      degrees[cell] = (int) given[cell];
      if (degrees[cell] != given[cell] || degrees[cell] < 1 || degrees[cell] > HIGHEST) {
        throw new InputException(
            "'degree' must be a whole number from 1 to %s, but is %s in cell %s"
                .formatted(HIGHEST, given[cell], mesh.label(cell)));
      }
    }
  }

  private double[] atCentres(Expr formula) {
    Evaluator evaluator = new Evaluator(Place.SYMBOLS, Vec.of(formula));
    IntFunction<double[]> centre = cell -> mesh.map(cell).position(mesh.shape(cell).centre());
    return Dense.vector(
        mesh.cellCount(),
        cell -> evaluator.at(Place.numbers(centre.apply(cell), 0, mesh.material(cell)))[0]);
  }

  /**
   * The rule (5.8) for cells of one size, rounded up: p (1 + n) / 2n, where waves are n times as
   * long as the shortest. A cell counts the shortest waves of all that touch it.
   */
  void lowerByWavelength(HasComplexAmplitudes waves, VertexNumbers vertices) {
    double[] lengths = atCentres(waves.wavelength(Place.symbolic(mesh.dimension())));
    Map<Integer, Double> atVertices = new HashMap<>();
    for (int cell = 0; cell < lengths.length; cell++) {
      if (!(lengths[cell] > 0)) {
        throw new InputException(
            "the wavelength in cell %s is %s; check the material there"
                .formatted(mesh.label(cell), lengths[cell]));
      }
      for (int vertex : vertices.of(cell)) {
        atVertices.merge(vertex, lengths[cell], Math::min);
      }
    }
    double shortest = Collections.min(atVertices.values());
    for (int cell = 0; cell < lengths.length; cell++) {
      double n =
          Arrays.stream(vertices.of(cell))
                  .mapToDouble(vertex -> Objects.requireNonNull(atVertices.get(vertex)))
                  .min()
                  .orElseThrow()
              / shortest;
      degrees[cell] = (int) Math.ceil(degrees[cell] * (1 + n) / (2 * n) - SLACK);
    }
  }

  int of(int cell) {
    return degrees[cell];
  }

  /** The lower of its cells' degrees. */
  int ofEdge(int cell, int face) {
    int neighbour = mesh.neighbour(cell, face);
    return neighbour == Mesh.NO_CELL ? degrees[cell] : Math.min(degrees[cell], degrees[neighbour]);
  }

  int highest() {
    return Arrays.stream(degrees).max().orElseThrow();
  }
}
