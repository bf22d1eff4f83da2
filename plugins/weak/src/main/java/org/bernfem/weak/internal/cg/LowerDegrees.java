package org.bernfem.weak.internal.cg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.MatrixExchange;
import org.bernfem.space.internal.continuous.NodalBasis;
import org.bernfem.space.internal.continuous.PartAssembly;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.sparse.SparseFactors;
import org.bernfem.weak.internal.form.Constraints;
import org.bernfem.weak.internal.form.FormSystem;

/**
 * Unknowns of a lower degree than the space's, as Taylor and Hood's pressure. They are stored
 * raised to that degree, and tested with their own functions alone. All methods are collective.
 */
final class LowerDegrees {
  /** Smaller entries are the round-off of a function's exact zero on a face. */
  private static final double NEGLIGIBLE = 1e-13;

  private final ContinuousSpace space;
  private final int width;
  private final Map<Integer, ContinuousSpace> lower = new TreeMap<>();
  private final Map<List<Element>, double[][]> interpolations = new HashMap<>();

  /** Takes a degree for each unknown. */
  LowerDegrees(ContinuousSpace space, List<Integer> degrees) {
    this.space = space;
    width = degrees.size();
    for (int unknown = 0; unknown < width; unknown++) {
      if (degrees.get(unknown) < space.degree()) {
        lower.put(unknown, space.withDegree(degrees.get(unknown)));
      }
    }
  }

  boolean areAmong(List<Integer> unknowns) {
    return unknowns.stream().anyMatch(lower::containsKey);
  }

  /** The number of coefficients that the lower degrees spare. */
  long spared() {
    return lower.values().stream().mapToLong(own -> space.globalSize() - own.globalSize()).sum();
  }

  /** Interpolates each unknown of a vector at its own degree, in place. */
  double[] lowered(double[] vector) {
    return projected(vector, Components.range(0, width), /* isDual= */ false);
  }

  /** The transpose, which keeps of integrals what the unknowns' own test functions see. */
  double[] tested(double[] integrals) {
    return projected(integrals, Components.range(0, width), /* isDual= */ true);
  }

  private double[] projected(double[] vector, List<Integer> unknowns, boolean isDual) {
    for (int k = 0; k < unknowns.size(); k++) {
      ContinuousSpace own = lower.get(unknowns.get(k));
      if (own != null) {
        Components component = new Components(unknowns.size(), List.of(k));
        component.put(
            isDual
                ? transposed(space, own, transposed(own, space, component.taken(vector)))
                : moved(own, space, moved(space, own, component.taken(vector))),
            vector);
      }
    }
    return vector;
  }

  /** From one element's coefficients to those of its interpolant in another. */
  private double[][] interpolation(ContinuousSpace from, ContinuousSpace to, int cell) {
    return interpolations.computeIfAbsent(
        List.of(from.layout().element(cell), to.layout().element(cell)),
        pair -> {
          NodalBasis basis = NodalBasis.of(pair.get(1));
          double[][] matrix =
              Dense.product(
                  basis.toCoefficients().dense(),
                  Dense.rows(pair.get(1).size(), k -> pair.get(0).values(basis.point(k))));
          Stream.of(matrix)
              .forEach(row -> Arrays.setAll(row, k -> Math.abs(row[k]) < NEGLIGIBLE ? 0 : row[k]));
          return matrix;
        });
  }

  private double[] moved(ContinuousSpace from, ContinuousSpace to, double[] vector) {
    double[] image =
        byCells(from, to, vector, (cell, own) -> Dense.apply(interpolation(from, to, cell), own));
    Dense.multiply(image, to.shares(1));
    return image;
  }

  /** The transpose of {@link #moved} between the same spaces. */
  private double[] transposed(ContinuousSpace from, ContinuousSpace to, double[] integrals) {
    double[] shared = integrals.clone();
    Dense.multiply(shared, to.shares(1));
    return byCells(
        to,
        from,
        shared,
        (cell, own) -> Dense.apply(Dense.transposed(interpolation(from, to, cell)), own));
  }

  private static double[] byCells(
      ContinuousSpace from,
      ContinuousSpace to,
      double[] vector,
      BiFunction<Integer, double[], double[]> map) {
    Field field = from.field(vector, 1);
    double[] values = to.clearedCellValues(1);
    for (int cell = 0; cell < from.mesh().cellCount(); cell++) {
      double[] image = map.apply(cell, field.coefficients(cell)[0]);
      for (int function = 0; function < image.length; function++) {
        values[to.dof(cell, function, 1)] = image[function];
      }
    }
    return to.sum(values, 1);
  }

  /** A block's product, as the test functions see it. */
  LinearOperator restricted(FormSystem block) {
    return (input, output) -> {
      block.apply(input, output);
      block.clearFixed(projected(output, block.unknowns(), /* isDual= */ true));
    };
  }

  /** Solves by the factors of PᵀAP, where P raises the lower degrees. */
  LinearSolver.Inverse inverse(FormSystem block, Constraints constraints) {
    PartAssembly assembly = (PartAssembly) block.assemble();
    SparseMatrix raising = raising(block, assembly, constraints);
    SparseMatrix lowering = raising.transposed();
    SparseFactors factors =
        new SparseFactors(lowering.times(assembly.matrix().times(raising)), block.isSymmetric());
    LinearOperator inverse =
        assembly.distributed(
            (input, output) -> raising.apply(Dense.image(factors, lowering.apply(input)), output));
    return (rightSide, solution) -> {
      inverse.apply(rightSide, solution);
      Supplier<double[]> residual =
          () -> Dense.plus(rightSide, -1, Dense.image(restricted(block), solution));
      Dense.addTo(solution, 1, Dense.image(inverse, residual.get()));
      return new Convergence(
          List.of(
              1.0, block.norm(residual.get()) / Math.max(block.norm(rightSide), Double.MIN_NORMAL)),
          Optional.empty());
    };
  }

  private SparseMatrix raising(FormSystem block, PartAssembly assembly, Constraints constraints) {
    List<ContinuousSpace> spaces =
        block.unknowns().stream().map(unknown -> lower.getOrDefault(unknown, space)).toList();
    List<PartAssembly> numberings = new ArrayList<>();
    for (int k = 0; k < spaces.size(); k++) {
      BitSet fixed = new BitSet();
      Arrays.stream(constraints.entries(spaces.get(k), List.of(block.unknowns().get(k))))
          .forEach(fixed::set);
      numberings.add(PartAssembly.numbering(spaces.get(k), fixed));
    }
    SparseMatrix.Builder matrix =
        SparseMatrix.builder(
            assembly.matrix().rowCount(),
            numberings.stream().mapToInt(own -> own.matrix().rowCount()).sum());
    int firstColumn = 0;
    for (int k = 0; k < spaces.size(); k++) {
      BitSet done = new BitSet();
      for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
        double[][] own = interpolation(spaces.get(k), space, cell);
        for (int function = 0; function < own.length; function++) {
          int node = space.node(cell, function);
          int row = assembly.row(node * spaces.size() + k);
          if (node < space.ownedSize() && row != PartAssembly.NO_ROW && !done.get(node)) {
            done.set(node);
            for (int other = 0; other < own[function].length; other++) {
              int column = numberings.get(k).row(spaces.get(k).node(cell, other));
              if (column != PartAssembly.NO_ROW && own[function][other] != 0) {
                matrix.add(row, firstColumn + column, own[function][other]);
              }
            }
          }
        }
      }
      firstColumn += numberings.get(k).matrix().rowCount();
    }
    return MatrixExchange.sum(matrix.build(), space.ranks());
  }
}
