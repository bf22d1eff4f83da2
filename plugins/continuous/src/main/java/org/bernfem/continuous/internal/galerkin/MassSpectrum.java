package org.bernfem.continuous.internal.galerkin;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.toolkit.internal.linear.Chebyshev;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Spectrum;

/**
 * Estimates the spectrum of the preconditioned mass matrix, by Arnoldi's method.
 *
 * @param shares each dof's share of its node
 * @param width that of the fields
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record MassSpectrum(DiscreteSpace space, Consumer<double[]> summing, double[] shares, int width) {
  private static final int ARNOLDI_STEPS = 12;

  /** Ritz values lie inside the spectrum. */
  private static final double MARGIN = 1.02;

  /** The ends are rounded outward to multiples of this, so that no rank's rounding shows. */
  private static final double GRAIN = 1.0 / 64;

  /** Bounds on the eigenvalues of the preconditioned matrix. */
  record Eigenvalues(double lowest, double highest) {
    Chebyshev reaching(double tolerance) {
      return Chebyshev.reaching(tolerance, lowest, highest);
    }
  }

  /** Takes the negative of the matrix. It is collective. */
  Eigenvalues estimate(LinearOperator negated) {
    double[] noise = noise();
    double highest = radius(negated, 0, noise);
    double lowest = highest - radius(negated, highest, noise);
    return new Eigenvalues(
        Math.max(GRAIN, Math.floor(lowest / MARGIN / GRAIN) * GRAIN),
        Math.ceil(highest * MARGIN / GRAIN) * GRAIN);
  }

  /** A continuous field whose first component is random, and the same on any number of ranks. */
  private double[] noise() {
    double[] noise = space.layout().newArray(width);
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      SplittableRandom random = new SplittableRandom(space.mesh().globalIndex(cell));
      int size = space.layout().element(cell).size();
      double[][] values = new double[width][size];
      values[0] = random.doubles(size, -1, 1).toArray();
      space.layout().write(cell, values, noise);
    }
    summing.accept(noise);
    return noise;
  }

  private double radius(LinearOperator negated, double shift, double[] noise) {
    LinearOperator shifted =
        (input, output) -> {
          negated.apply(input, output);
          Dense.addTo(output, shift, input);
        };
    return Spectrum.radius(shifted, this::product, noise, ARNOLDI_STEPS);
  }

  /** The Euclidean product of the first components, in which each node counts once. */
  private double product(double[] first, double[] second) {
    BatchLayout layout = space.layout();
    double sum = 0;
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      for (int node = batch.group().element().size() - 1; node >= 0; node--) {
        for (int lane = 0; lane < batch.cellCount(); lane++) {
          int entry = layout.index(batch, lane, node, width);
          sum += shares[layout.index(batch, lane, node, 1)] * first[entry] * second[entry];
        }
      }
    }
    return new AllRanks(space.ranks()).sum(sum);
  }
}
