package org.bernfem.api.element;

import java.util.List;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.ExtensionPoint;

/** Elements of the de Rham complex, for the schemes {@code hcurl} and {@code hdiv}. */
@ExtensionPoint("vector-element")
public interface FormFamily {
  /**
   * The element of a cell. One that the family lacks is an {@code InputException}.
   *
   * @param rank 1 for H(curl), and one less than the dimension for H(div)
   * @param degree 1 is the lowest
   * @param vertexOrder for each vertex, how many of the cell's come before it in the mesh. All
   *     orientations must follow from this order, so that neighbours agree.
   */
  FormElement element(Shape shape, int rank, int degree, List<Integer> vertexOrder);

  /** The scalars whose gradients are all forms of rank 1 without a curl. */
  default FormElement potentials(Shape shape, int degree, List<Integer> vertexOrder) {
    return element(shape, 0, degree, vertexOrder);
  }
}
