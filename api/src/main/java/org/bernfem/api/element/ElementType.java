package org.bernfem.api.element;

import java.util.List;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * A family of elements on one shape. Cells get the one registered under their shape's name, unless
 * {@code [elements]} names another.
 */
@ExtensionPoint("element")
public interface ElementType {
  /**
   * The element of a degree.
   *
   * @param degrees one for each reference axis; a shape that cannot have them all is an {@code
   *     InputException}
   */
  Element element(List<Integer> degrees);
}
