package org.bernfem.api.scheme;

import org.bernfem.api.element.Element;

/** The read-only view of a discrete solution, cell by cell. */
public interface Field {
  /** The basis of a cell's coefficients. Its degree may differ from cell to cell. */
  Element element(int cell);

  /** The cell's coefficients by {@code [variable][function]}, in new arrays. */
  double[][] coefficients(int cell);

  /** The variables at a reference point of a cell. */
  default double[] valuesAt(int cell, double[] reference) {
    Element element = element(cell);
    if (reference.length != element.shape().dimension()) {
      throw new IllegalArgumentException(
          "a point has %d coordinates, but there must be %d"
              .formatted(reference.length, element.shape().dimension()));
    }
    double[] basis = element.values(reference);
    double[][] coefficients = coefficients(cell);
    double[] values = new double[coefficients.length];
    for (int variable = 0; variable < values.length; variable++) {
      for (int function = 0; function < basis.length; function++) {
        values[variable] += basis[function] * coefficients[variable][function];
      }
    }
    return values;
  }
}
