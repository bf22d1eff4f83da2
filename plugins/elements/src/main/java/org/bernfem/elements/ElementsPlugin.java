package org.bernfem.elements;

import java.util.List;
import java.util.Set;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.ElementType;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.elements.internal.FormFamilies;
import org.bernfem.elements.internal.ProductElement;
import org.bernfem.elements.internal.PyramidElement;
import org.bernfem.elements.internal.SimplexElement;

/** Registers an element type for each shape, and the vector elements. */
public final class ElementsPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add("interval", Box.class, "Bernstein polynomials of degree p");
    registry.add("triangle", Triangle.class, "Bernstein polynomials of total degree p");
    registry.add("tetrahedron", Tetrahedron.class, "Bernstein polynomials of total degree p");
    registry.add("quadrilateral", Box.class, "Tensor products, with a degree for each direction");
    registry.add("hexahedron", Box.class, "Tensor products, with a degree for each direction");
    registry.add("prism", Prism.class, "A triangle times an interval, each with its degree");
    registry.add("pyramid", Pyramid.class, "Two tetrahedra of degree 2p, with faces of degree p");
    FormFamilies.register(registry);
  }

  static final class Triangle implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return new SimplexElement(2, common(degrees, "a triangle"));
    }
  }

  static final class Tetrahedron implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return new SimplexElement(3, common(degrees, "a tetrahedron"));
    }
  }

  static final class Box implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return ProductElement.box(degrees);
    }
  }

  static final class Prism implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return ProductElement.prism(common(degrees.subList(0, 2), "a prism's base"), degrees.get(2));
    }
  }

  @Cite(
      "Ainsworth, Davydov and Schumaker, \"Bernstein-Bézier finite elements on tetrahedral-hexahedral-pyramidal partitions\"")
  static final class Pyramid implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return new PyramidElement(common(degrees, "a pyramid"));
    }
  }

  private static int common(List<Integer> degrees, String cell) {
    if (Set.copyOf(degrees).size() > 1) {
      throw new InputException(cell + " has one degree in all directions, not " + degrees);
    }
    return degrees.get(0);
  }
}
