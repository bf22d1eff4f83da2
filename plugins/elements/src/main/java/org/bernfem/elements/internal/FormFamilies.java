package org.bernfem.elements.internal;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.element.FormElement;
import org.bernfem.api.element.FormFamily;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Registry;
import org.bernfem.toolkit.forms.FormBasis;

/** The families of vector elements. */
public final class FormFamilies {
  private FormFamilies() {}

  public static void register(Registry registry) {
    registry.add(
        "first-kind",
        FirstKind.class,
        "Nédélec's first kind and Raviart-Thomas, on simplices and boxes");
    registry.add("second-kind", SecondKind.class, "Nédélec's second kind and BDM, on simplices");
    registry.add(
        "gradient-separated",
        GradientSeparated.class,
        "The first kind on triangles, with the gradients among its functions");
    registry.add(
        "enhanced",
        Enhanced.class,
        "For hcurl: the first kind, with further functions that keep its order on distorted boxes");
  }

  /** On a hexahedron of degree 1, the 12 functions of Nédélec. */
  public static final class FirstKind implements FormFamily {
    @Override
    public FormElement element(Shape shape, int rank, int degree, List<Integer> vertexOrder) {
      return firstKind(shape, rank, degree, degree, vertexOrder);
    }
  }

  /** At degree 1, the 27 functions of Andriamaro's section 5.2.2. */
  @Cite(
      "Andriamaro, \"Bernstein-Bézier Techniques and Optimal Algorithms in Finite Element Analysis\"")
  public static final class Enhanced implements FormFamily {
    @Override
    public FormElement element(Shape shape, int rank, int degree, List<Integer> vertexOrder) {
      return firstKind(shape, rank, degree, rank == 0 ? degree : degree + 1, vertexOrder);
    }
  }

  static final class SecondKind implements FormFamily {
    @Override
    public FormElement element(Shape shape, int rank, int degree, List<Integer> vertexOrder) {
      require(isSimplex(shape), "'second-kind' is for triangles and tetrahedra", shape);
      return FormBasis.secondKind(shape.dimension(), rank, degree).element(vertexOrder);
    }

    @Override
    public FormElement potentials(Shape shape, int degree, List<Integer> vertexOrder) {
      return element(shape, 0, degree + 1, vertexOrder);
    }
  }

  @Cite(
      "Andriamaro, \"Bernstein-Bézier Techniques and Optimal Algorithms in Finite Element Analysis\"")
  static final class GradientSeparated implements FormFamily {
    @Override
    public FormElement element(Shape shape, int rank, int degree, List<Integer> vertexOrder) {
      require(shape == Shape.TRIANGLE, "'gradient-separated' is for triangles", shape);
      return (rank == 1
              ? FormBasis.gradientSeparated(degree)
              : FormBasis.secondKind(2, rank, degree))
          .element(vertexOrder);
    }
  }

  private static FormElement firstKind(
      Shape shape, int rank, int degree, int across, List<Integer> vertexOrder) {
    if (isSimplex(shape)) {
      return FormBasis.firstKind(shape.dimension(), rank, degree).element(vertexOrder);
    }
    require(
        shape.vertexCount() == 1 << shape.dimension(),
        "vector elements exist for triangles, quadrilaterals, tetrahedra and hexahedra",
        shape);
    return new BoxForms(shape.dimension(), degree - 1, across, vertexOrder).element(rank);
  }

  private static boolean isSimplex(Shape shape) {
    return shape.vertexCount() == shape.dimension() + 1;
  }

  private static void require(boolean fits, String rule, Shape shape) {
    if (!fits) {
      throw new InputException(rule + ", but the mesh has a " + shape);
    }
  }
}
