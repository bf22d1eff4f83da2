package org.bernfem.space.internal.continuous;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.element.Element;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;

/** A linear system that is a sum over the cells and boundary faces of a continuous space. */
public interface CellSystem extends PartSystem {
  ContinuousSpace space();

  /** The number of components at a node. */
  int width();

  /** Whether any derivative occurs. */
  boolean hasGradientTerms();

  /** Whether it is a mass matrix for each component, times a constant in each affine cell. */
  boolean isMass();

  /** The same form on the space of a lower degree. It is collective. */
  CellSystem withDegree(int degree);

  /** The same matrix for the values at the points of each element's {@link NodalBasis}. */
  Nodal inNodalBasis();

  @Override
  default int size() {
    return space().size() * width();
  }

  @Override
  default double dot(double[] first, double[] second) {
    return space().dot(first, second, width());
  }

  @Override
  default Workers workers() {
    return space().workers();
  }

  @Override
  default Ranks ranks() {
    return space().ranks();
  }

  @Override
  default BitSet interior() {
    BitSet interior = new BitSet();
    interior.set(0, size());
    Map<Element, int[]> traces = new HashMap<>();
    for (int cell = 0; cell < space().mesh().cellCount(); cell++) {
      for (int function :
          traces.computeIfAbsent(space().layout().element(cell), ContinuousSpace::traceFunctions)) {
        int first = space().node(cell, function) * width();
        interior.clear(first, first + width());
      }
    }
    return interior;
  }

  @Override
  default PartAssembly assemble(Parts terms, BitSet leftOut) {
    return PartAssembly.of(space(), width(), leftOut, terms);
  }

  /** An operator in the nodal basis. */
  interface Nodal extends LinearOperator {
    /** As {@link LinearSystem#diagonal}. */
    double[] diagonal();
  }
}
