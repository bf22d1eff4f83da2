package org.bernfem.api.element;

import java.util.Collections;
import java.util.List;
import org.bernfem.api.mesh.Shape;

/** The registered element types, as a service. Equal requests give the same instance. */
public interface Elements {
  /** The element with a degree for each reference axis. */
  Element of(Shape shape, List<Integer> degrees);

  /** The element with one degree in all directions. */
  default Element of(Shape shape, int degree) {
    return of(shape, Collections.nCopies(shape.dimension(), degree));
  }
}
