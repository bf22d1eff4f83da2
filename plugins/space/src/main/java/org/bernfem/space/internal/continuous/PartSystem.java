package org.bernfem.space.internal.continuous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearSystem;

/** A linear system that is a sum of small dense matrices, such as those of cells. */
public interface PartSystem extends LinearSystem {
  Workers workers();

  Ranks ranks();

  /** This rank's terms of the sum. */
  Parts parts();

  /** The entries of a vector that a boundary condition fixes, in ascending order. */
  int[] fixedEntries();

  /** Entries that belong to one part alone, and whose block of it should be regular. */
  BitSet interior();

  /** Sums any parts over this system's entries, of which some get no row. It is collective. */
  PartAssembly assemble(Parts terms, BitSet leftOut);

  /** Sets the {@link #fixedEntries} of a vector to zero. */
  default void clearFixed(double[] vector) {
    for (int entry : fixedEntries()) {
      vector[entry] = 0;
    }
  }

  @Override
  default Assembly assemble() {
    BitSet left = new BitSet();
    Arrays.stream(fixedEntries()).forEach(left::set);
    return assemble(parts(), left);
  }

  /**
   * Dense matrices that sum to a sparse one. They are safe to read from any thread.
   *
   * @param entries those of a vector that a part's rows and columns stand for
   * @param matrices each row by row
   */
  record Parts(int count, IntFunction<int[]> entries, IntFunction<double[]> matrices) {
    public int[] entries(int part) {
      return entries.apply(part);
    }

    public double[] matrix(int part) {
      return matrices.apply(part);
    }
  }
}
