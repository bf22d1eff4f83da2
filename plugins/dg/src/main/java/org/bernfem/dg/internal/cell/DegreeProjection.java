package org.bernfem.dg.internal.cell;

import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.toolkit.linear.LinearMaps;

/** The L2 projection onto a lower degree, on the reference cell and in the element's own basis. */
final class DegreeProjection {
  private DegreeProjection() {}

  static LinearMap of(CellProgram cells, int degree) {
    return LinearMaps.tensorProduct(
        cells.reference().element().factors().stream()
            .map(
                factor ->
                    of(
                        factor,
                        cells
                            .space()
                            .elements()
                            .of(factor.shape(), Math.max(0, Math.min(degree, factor.degree())))))
            .toList());
  }

  private static LinearMap of(Element own, Element lower) {
    Quadrature fine = own.quadrature(own.degree() + 1);
    Quadrature coarse = lower.quadrature(own.degree() + 1);
    return LinearMaps.of(
        fine.evaluation()
            .then(coarse.moments())
            .then(lower.inverseMass())
            .then(coarse.evaluation())
            .then(fine.moments())
            .then(own.inverseMass())
            .dense());
  }
}
