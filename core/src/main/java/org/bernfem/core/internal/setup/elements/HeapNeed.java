package org.bernfem.core.internal.setup.elements;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;

/** Refuses a case whose unknowns cannot fit, before memory is spent on them. */
public final class HeapNeed {
  private static final double GIGABYTE = 1 << 30;

  /**
   * The bytes for an unknown.
   *
   * @param least what no setting can do without
   * @param usual with the default settings; see docs/performance.md
   */
  private record Bytes(double least, double usual) {}

  private static final Bytes CONSERVATION_LAW = new Bytes(16, 90);
  private static final Bytes WEAK_FORM = new Bytes(64, 1000);
  private static final Bytes FACTORED_2D = new Bytes(200, 4000);
  private static final Bytes FACTORED_3D = new Bytes(400, 30_000);

  /** For an entry of a cell's matrix, which is shared with one neighbour on the average. */
  private static final double BYTES_OF_ENTRY = 6;

  /** Below what was measured at degree 20 on a hexahedron and at degree 10 on a pyramid. */
  private static final double BYTES_OF_FACTORS = 800;

  private HeapNeed() {}

  public static void check(Mesh mesh, Equation equation, Table scheme, Definitions definitions) {
    Optional<Expr> degree =
        scheme
            .get("degree")
            .filter(node -> node instanceof Node.Whole || node instanceof Node.Text)
            .map(node -> definitions.formula(node).expression(List.of()))
            .filter(Expr::isConstant);
    if (degree.isEmpty()) {
      return;
    }
    boolean areShared = !(equation instanceof ConservationLaw);
    double unknowns =
        componentCount(equation, mesh)
            * IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> functions(mesh.shape(cell), degree.get().value(), areShared))
                .sum();
    Bytes bytes = bytesFor(equation, mesh);
    double heap = (double) Runtime.getRuntime().maxMemory();
    double least = unknowns * bytes.least() + ofElements(mesh, equation, degree.get().value());
    if (least > heap) {
      double need = Math.max(unknowns * bytes.usual(), 2 * least) / GIGABYTE;
      throw scheme
          .origin()
          .mistake(
              String.format(
                  Locale.ROOT,
                  "%.3g unknowns need about %.1f GB, but Java may use %.1f GB; take fewer cells or a lower degree, or raise the limit, as with JAVA_OPTS=-Xmx%.0fg",
                  unknowns,
                  need,
                  heap / GIGABYTE,
                  Math.ceil(1.2 * need)));
    }
  }

  /** The least that the elements' own tables and matrices take, which counts at a high degree. */
  private static double ofElements(Mesh mesh, Equation equation, double degree) {
    if (isFactored(equation)) {
      return IntStream.range(0, mesh.cellCount())
          .mapToDouble(cell -> functions(mesh.shape(cell), degree - 1, /* areShared= */ false))
          .map(functions -> BYTES_OF_ENTRY * Math.pow(mesh.dimension() * functions, 2))
          .sum();
    }
    return IntStream.range(0, mesh.cellCount())
        .mapToObj(mesh::shape)
        .distinct()
        .mapToDouble(
            shape ->
                equation instanceof WeakForm
                    ? ofFactors(shape, degree)
                    : ofDenseMass(shape, degree))
        .sum();
  }

  /** Sum factorisation in 3D has O(p⁴) entries. A pyramid's halves have twice its degree. */
  private static double ofFactors(Shape shape, double degree) {
    return switch (shape) {
      case HEXAHEDRON -> BYTES_OF_FACTORS * Math.pow(degree + 1, 4);
      case PYRAMID -> BYTES_OF_FACTORS * Math.pow(2 * degree + 1, 4);
      default -> 0;
    };
  }

  private static double ofDenseMass(Shape shape, double degree) {
    double inner = 2 * functions(Shape.TETRAHEDRON, 2 * degree, /* areShared= */ true);
    return shape == Shape.PYRAMID ? Double.BYTES * inner * inner : 0;
  }

  private static boolean isFactored(Equation equation) {
    return equation instanceof VectorForm
        || equation.ability(HasComplexAmplitudes.class).isPresent();
  }

  private static int componentCount(Equation equation, Mesh mesh) {
    return equation.ability(HasModes.class).isPresent()
        ? mesh.dimension()
        : equation.variables().size();
  }

  private static Bytes bytesFor(Equation equation, Mesh mesh) {
    if (isFactored(equation)) {
      return mesh.dimension() == 3 ? FACTORED_3D : FACTORED_2D;
    }
    return equation instanceof WeakForm ? WEAK_FORM : CONSERVATION_LAW;
  }

  /** A cell's share of the functions. Prisms and pyramids count as simplices, which have fewer. */
  private static double functions(Shape shape, double degree, boolean areShared) {
    boolean isBox = shape == Shape.QUADRILATERAL || shape == Shape.HEXAHEDRON;
    double count = 1;
    for (int axis = 1; axis <= shape.dimension(); axis++) {
      int ofNeighbours = isBox ? 1 : axis;
      count *= (degree + (areShared ? 0 : ofNeighbours)) / (isBox ? 1 : axis);
    }
    return count;
  }
}
