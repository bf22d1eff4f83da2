package org.bernfem.api.element;

import java.util.List;

/**
 * A basis of differential forms on a reference cell.
 *
 * @param derivatives the exterior derivative of each of the values
 * @param owners one for each function
 */
public record FormElement(Pattern values, Pattern derivatives, List<Owner> owners) {
  public FormElement {
    owners = List.copyOf(owners);
  }

  /**
   * The vertex, edge, face or cell that a function belongs to. The function has no trace on a face
   * without it, and the same trace in all cells that have it.
   *
   * @param vertices a bit for each of its vertices
   * @param place tells its functions apart
   */
  public record Owner(int vertices, int place) {}
}
