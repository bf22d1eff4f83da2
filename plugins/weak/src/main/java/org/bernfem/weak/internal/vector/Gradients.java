package org.bernfem.weak.internal.vector;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.space.internal.continuous.PartAssembly;
import org.bernfem.toolkit.internal.graph.DisjointSets;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.sparse.SparseFactors;
import org.bernfem.weak.internal.mixed.LocalBasis;
import org.bernfem.weak.internal.mixed.PatternSpace;
import org.bernfem.weak.internal.mixed.Proxy;

/**
 * The discrete gradient, from the potentials to the forms of rank 1: the B_∇ of Andriamaro's
 * section 4.4.
 */
record Gradients(VectorSpaces spaces, PatternSpace vectors) {
  /** Smaller entries of a cell's matrix are the round-off of zeros. */
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * With the rows of an assembly, and independent columns whose gradients leave its fixed entries
   * zero.
   */
  SparseMatrix matrix(PartAssembly assembly) {
    if (vectors.proxy() != Proxy.CURL) {
      throw new InputException(
          "this eigensolver projects out gradients, which is for hcurl; take the default one");
    }
    PatternSpace potentials = spaces.potentials();
    SparseMatrix byPotential = transposedWhole(potentials);
    BitSet dropped = new BitSet();
    byPotential.forEach(
        (potential, entry, value) ->
            dropped.set(
                potential, dropped.get(potential) || assembly.row(entry) == PartAssembly.NO_ROW));
    dropConstants(potentials, dropped);
    int[] kept =
        IntStream.range(0, potentials.size())
            .filter(potential -> !dropped.get(potential))
            .toArray();
    SparseMatrix.Builder matrix = SparseMatrix.builder(assembly.matrix().rowCount(), kept.length);
    for (int column = 0; column < kept.length; column++) {
      for (int k = 0; k < byPotential.length(kept[column]); k++) {
        matrix.add(
            assembly.row(byPotential.column(kept[column], k)),
            column,
            byPotential.value(kept[column], k));
      }
    }
    return matrix.build();
  }

  /** A part of the mesh without a wall would keep its constant, which has no gradient. */
  private void dropConstants(PatternSpace potentials, BitSet dropped) {
    DisjointSets parts = new DisjointSets(potentials.size());
    for (int cell = 0; cell < vectors.mesh().cellCount(); cell++) {
      int[] numbers = potentials.numbers(cell);
      Arrays.stream(numbers).forEach(number -> parts.join(number, numbers[0]));
    }
    BitSet grounded = new BitSet();
    dropped.stream().forEach(potential -> grounded.set(parts.representative(potential)));
    IntStream.range(0, potentials.size())
        .map(parts::representative)
        .filter(first -> !grounded.get(first))
        .forEach(dropped::set);
  }

  /** The first cell that has a vector function gives all its entries. */
  private SparseMatrix transposedWhole(PatternSpace potentials) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(potentials.size(), vectors.size());
    Map<LocalBasis, double[][]> known = new HashMap<>();
    BitSet done = new BitSet();
    for (int cell = 0; cell < vectors.mesh().cellCount(); cell++) {
      LocalBasis scalars = potentials.basis(cell);
      double[][] local =
          known.computeIfAbsent(vectors.basis(cell), forms -> ofCell(scalars, forms));
      int[] rows = potentials.numbers(cell);
      int[] columns = vectors.numbers(cell);
      for (int function = 0; function < columns.length; function++) {
        for (int potential = 0;
            potential < rows.length && !done.get(columns[function]);
            potential++) {
          if (Math.abs(local[potential][function]) > NEGLIGIBLE) {
            matrix.add(rows[potential], columns[function], local[potential][function]);
          }
        }
        done.set(columns[function]);
      }
    }
    return matrix.build();
  }

  /**
   * A gradient lies in the space, so its least-squares fit to the Bernstein coefficients is exact.
   */
  private static double[][] ofCell(LocalBasis potentials, LocalBasis forms) {
    Element common =
        potentials.scalar().degree() > forms.scalar().degree()
            ? potentials.scalar()
            : forms.scalar();
    SparseMatrix.Builder normal = SparseMatrix.builder(forms.size(), forms.size());
    double[][] sides = new double[potentials.size()][forms.size()];
    for (int axis = 0; axis < common.shape().dimension(); axis++) {
      SparseMatrix values = forms.jetIn(axis, common);
      normal.add(0, 0, 1, values.times(values.transposed()));
      potentials
          .jetIn(1 + axis, common)
          .times(values.transposed())
          .forEach((potential, function, value) -> sides[potential][function] += value);
    }
    SparseFactors inverse = new SparseFactors(normal.build(), /* isSymmetric= */ true);
    return Dense.rows(sides, inverse::solve);
  }
}
