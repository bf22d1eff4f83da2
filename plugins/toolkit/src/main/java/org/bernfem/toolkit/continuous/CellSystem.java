package org.bernfem.toolkit.continuous;

import java.util.Arrays;
import java.util.BitSet;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;

/** A linear system that is a sum over the cells and boundary faces of a continuous space. */
public interface CellSystem extends LinearSystem {
  ContinuousSpace space();

  /** The number of components at a node. */
  int width();

  /** The entries of a vector that a boundary condition fixes, in ascending order. */
  int[] fixedEntries();

  /** Whether any derivative occurs. */
  boolean hasGradientTerms();

  /** Whether it is a mass matrix for each component, times a constant in each affine cell. */
  boolean isMass();

  /** The same form on the space of a lower degree. It is collective. */
  CellSystem withDegree(int degree);

  /** The same matrix for the values at the points of each element's {@link NodalBasis}. */
  Nodal inNodalBasis();

  /** This rank's terms of the sum. */
  Parts parts();

  /** Sets the {@link #fixedEntries} of a vector to zero. */
  default void clearFixed(double[] vector) {
    for (int entry : fixedEntries()) {
      vector[entry] = 0;
    }
  }

  @Override
  default int size() {
    return space().size() * width();
  }

  @Override
  default double dot(double[] first, double[] second) {
    return space().dot(first, second, width());
  }

  @Override
  default Assembly assemble() {
    BitSet left = new BitSet();
    Arrays.stream(fixedEntries()).forEach(left::set);
    return new PartAssembly(space(), width(), left, parts());
  }

  /** An operator in the nodal basis. */
  interface Nodal extends LinearOperator {
    /** As {@link LinearSystem#diagonal}. */
    double[] diagonal();
  }

  /** Dense matrices that sum to a sparse one. They are safe to read from any thread. */
  interface Parts {
    int count();

    /** The entries of a vector that a part's rows and columns stand for. */
    int[] entries(int part);

    /** A part's matrix, row by row. */
    double[] matrix(int part);
  }
}
