package org.bernfem.outputs.internal.sampling;

import org.bernfem.api.element.Element;
import org.bernfem.api.scheme.Field;

/** A field that several threads may read, which a plugin's own need not allow. */
public record LockedField(Field field) implements Field {
  @Override
  public synchronized Element element(int cell) {
    return field.element(cell);
  }

  @Override
  public synchronized double[][] coefficients(int cell) {
    return field.coefficients(cell);
  }
}
