package org.bernfem.solvers.internal.schwarz;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.solvers.internal.preconditioners.Jacobi;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.space.internal.continuous.CellwiseMap;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.bernstein.BubbleMass;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The steps of the additive Schwarz method for a mass matrix on triangles (Ainsworth, Jiang and
 * Sánchez, Algorithms 9 to 11). They use the reference triangle's matrices, since a cell's area
 * cancels wherever a product meets an inverse. Each returns a new vector.
 */
final class SchwarzSpaces {
  /** The paper's vertex weight c / p⁴ lacks this factor; without it the condition grows with p. */
  private static final double VERTEX_WEIGHT = 16;

  private final CellwiseMap interiorInverse;
  private final CellwiseMap mass;
  private final CellwiseMap edgeSolves;
  private final CellwiseMap vertexFunctions;
  private final double[] shares;

  /** One on edges and vertices, and zero inside cells. */
  private final double[] onSkeleton;

  /** What the areas of the cells round a node divide its part of a solve by, as a factor. */
  private final double[] scales;

  SchwarzSpaces(ContinuousSpace space, int width) {
    Element triangle = space.element(Shape.TRIANGLE);
    Quadrature exact = triangle.quadrature(space.degree() + 1);
    BiFunction<String, LinearMap, CellwiseMap> compiled =
        (name, map) -> new CellwiseMap(name, space, space, width, shape -> map);
    interiorInverse = compiled.apply("interior inverse", BubbleMass.inverse(space.degree()));
    mass = compiled.apply("mass", exact.evaluation().then(exact.moments()));
    edgeSolves = compiled.apply("edge solves", EdgeSolves.solves(triangle));
    vertexFunctions =
        compiled.apply("vertex functions", LinearMap.of(EdgeSolves.vertexFunctions(triangle)));
    shares = space.shares(width);
    double[] marks = new double[triangle.size()];
    Arrays.stream(ContinuousSpace.traceFunctions(triangle))
        .forEach(function -> marks[function] = 1);
    onSkeleton = Arrays.stream(sumByArea(space, width, marks)).map(Math::signum).toArray();
    scales = Jacobi.reciprocals(sumByArea(space, width, weights(triangle)));
  }

  /** Refuses what the method is not made for. */
  static CellSystem requireFit(String name, LinearSystem system) {
    if (system instanceof CellSystem cells && cells.space().degree() >= 3) {
      Mesh mesh = cells.space().mesh();
      boolean hasOthers =
          IntStream.range(0, mesh.cellCount()).anyMatch(cell -> mesh.shape(cell) != Shape.TRIANGLE);
      if (!new AllRanks(cells.ranks()).any(hasOthers)) {
        return cells;
      }
    }
    throw new InputException(
        name
            + " needs continuous elements of degree 3 or more, on triangles only; 'multigrid' takes any");
  }

  /** For each function, its weight in a triangle of area one: a_I, a_e and a_V of section 4.2. */
  private static double[] weights(Element triangle) {
    double[] weights = Dense.filled(triangle.size(), 1 / Shape.TRIANGLE.measure());
    Arrays.stream(ContinuousSpace.traceFunctions(triangle))
        .forEach(function -> weights[function] = 0.5);
    for (int vertex : EdgeSolves.vertices(triangle)) {
      weights[vertex] = 0.5 * VERTEX_WEIGHT / Math.pow(triangle.degree(), 4);
    }
    return weights;
  }

  private static double[] sumByArea(ContinuousSpace space, int width, double[] weights) {
    double[] values = space.cellValues(width);
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      double area =
          Shape.TRIANGLE.measure()
              * Jacobians.measure(space.mesh().map(cell).jacobian(Shape.TRIANGLE.centre()));
      for (int k = 0; k < weights.length * width; k++) {
        values[space.dof(cell, 0, width) + k * space.layout().lanes()] = area * weights[k / width];
      }
    }
    return space.sum(values, width);
  }

  /** M_II⁻¹ f_I, for the reference triangle. */
  double[] solveInterior(double[] moments) {
    return Dense.image(interiorInverse::sum, moments);
  }

  /** The product with the sum of the reference triangle's mass matrices. */
  double[] timesMass(double[] coefficients) {
    return Dense.image(mass::sum, coefficients);
  }

  /** Sets the interior entries to zero, and returns the same vector. */
  double[] restrictedToSkeleton(double[] vector) {
    Dense.multiply(vector, onSkeleton);
    return vector;
  }

  /**
   * Scales a result of {@link #solveInterior} to the cells' own areas, and returns the same vector.
   */
  double[] scaledToCells(double[] interior) {
    Dense.multiply(interior, scales);
    return interior;
  }

  /** f_B - M_BI x_I. */
  double[] condense(double[] moments, double[] interior) {
    return restrictedToSkeleton(Dense.plus(moments, -1, timesMass(interior)));
  }

  /**
   * Algorithm 10. Fixed vertices are cleared before they reach the edges, which keeps it symmetric.
   */
  double[] solveSkeleton(double[] residual, CellSystem system) {
    double[] shared = residual.clone();
    Dense.multiply(shared, shares);
    double[] solution = Dense.image(edgeSolves::sum, shared);
    Dense.multiply(solution, scales);
    system.clearFixed(solution);
    double[] alongEdges = Dense.image(vertexFunctions::sum, solution);
    Dense.multiply(alongEdges, shares);
    Dense.addTo(solution, 1, alongEdges);
    system.clearFixed(solution);
    return solution;
  }

  /** The function of least L2 norm with these coefficients on the skeleton. */
  double[] extend(double[] skeleton) {
    return Dense.plus(skeleton, -1, solveInterior(timesMass(skeleton)));
  }

  /** Keeps the compiled steps from one matrix to the next. */
  static final class Cache {
    private record Key(ContinuousSpace space, int width) {}

    private final Map<Key, SchwarzSpaces> known = new HashMap<>();

    SchwarzSpaces of(CellSystem system) {
      return known.computeIfAbsent(
          new Key(system.space(), system.width()),
          key -> new SchwarzSpaces(key.space(), key.width()));
    }
  }
}
