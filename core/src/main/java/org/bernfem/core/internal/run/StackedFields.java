package org.bernfem.core.internal.run;

import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.scheme.Field;

/** The rows of one field, and then those of another. */
record StackedFields(Field first, Field second) implements Field {
  @Override
  public Element element(int cell) {
    return first.element(cell);
  }

  @Override
  public double[][] coefficients(int cell) {
    return Stream.of(first, second)
        .flatMap(field -> Stream.of(field.coefficients(cell)))
        .toArray(double[][]::new);
  }
}
