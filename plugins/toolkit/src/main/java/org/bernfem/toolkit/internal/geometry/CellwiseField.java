package org.bernfem.toolkit.internal.geometry;

import java.util.function.IntFunction;
import org.bernfem.api.element.Element;
import org.bernfem.api.scheme.Field;

/** A field that looks each cell up when it is asked for. */
public record CellwiseField(IntFunction<Element> elements, IntFunction<double[][]> byCell)
    implements Field {
  @Override
  public Element element(int cell) {
    return elements.apply(cell);
  }

  @Override
  public double[][] coefficients(int cell) {
    return byCell.apply(cell);
  }
}
