package org.bernfem.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.ElementType;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.StandardElements;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.junit.jupiter.api.Test;

/** What every element type must satisfy, at the degrees 1 to 3. Extend it, and name the class. */
public abstract class ElementContract {
  /** The step of a difference quotient, and the most by which that may miss the derivative. */
  private static final double SMALL_STEP = 1e-5;

  private final Class<? extends ElementType> type;

  /** Names the class under test. */
  protected ElementContract(Class<? extends ElementType> type) {
    this.type = type;
  }

  /** Builds the type with its default settings. Override it for others. */
  protected ElementType create() {
    StandardElements standard = ElementContract::standard;
    return Defaults.build(type, need -> Optional.of(standard).filter(need::isInstance));
  }

  /** The dimension of the cell. By default it is the least for which the type gives an element. */
  protected int dimension() {
    ElementType own = create();
    return IntStream.rangeClosed(1, 3)
        .filter(count -> takes(own, count))
        .findFirst()
        .orElseThrow(() -> new AssertionError("the type gives no element of degree 1"));
  }

  private static boolean takes(ElementType type, int count) {
    try {
      return type.element(Collections.nCopies(count, 1)).shape().dimension() == count;
    } catch (IndexOutOfBoundsException | InputException refusal) {
      return false;
    }
  }

  private static Element standard(Shape shape, List<Integer> degrees) {
    List<Class<?>> found = new ArrayList<>();

    for (Plugin plugin : ServiceLoader.load(Plugin.class)) {
      plugin.register(
          (name, implementation, summary) -> {
            if (name.equals(shape.toString())
                && ElementType.class.isAssignableFrom(implementation)) {
              found.add(implementation);
            }
            return new IgnoredEntry();
          });
    }
    if (found.isEmpty()) {
      throw new InputException(
          "no plugin on the test's class path has the element '"
              + shape
              + "'; add bernfem-elements");
    }
    return ((ElementType) Defaults.build(found.get(0), need -> Optional.empty())).element(degrees);
  }

  private List<Element> elements() {
    ElementType own = create();
    return IntStream.rangeClosed(1, 3)
        .mapToObj(degree -> own.element(Collections.nCopies(dimension(), degree)))
        .toList();
  }

  /** Points inside, on no plane of symmetry. */
  private static List<double[]> points(Shape shape) {
    return Stream.of(new double[] {0.25, 0.125, 0.5}, new double[] {0.7, 0.2, 0.05})
        .map(point -> Arrays.copyOf(point, shape.dimension()))
        .toList();
  }

  private static String example(Element element) {
    return "the " + element.shape() + " of degree " + element.degree();
  }

  private static String example(Element element, double[] point) {
    return example(element) + " at " + Arrays.toString(point);
  }

  /** The functions are not negative and sum to one, and their nodes give the identity map. */
  @Test
  public void theFunctionsAreAPartitionOfUnityThatHoldsTheIdentity() {
    for (Element element : elements()) {
      for (double[] point : points(element.shape())) {
        double[] values = element.values(point);
        Claims.requireAtMost(
            0,
            Arrays.stream(values).min().orElseThrow(),
            "no function may be negative",
            example(element, point));
        Claims.requireEqual(
            new double[] {Arrays.stream(values).sum()},
            new double[] {1},
            "the functions' sum must be one",
            example(element, point));
        double[][] nodes =
            IntStream.range(0, element.size()).mapToObj(element::node).toArray(double[][]::new);
        Claims.requireEqual(
            SparseMatrix.of(nodes).transposed().apply(values),
            point,
            "with their nodes as coefficients they must give the point",
            example(element, point));
      }
    }
  }

  /** On a face, the element's functions are those of the face's element, or zero. */
  @Test
  public void aTraceIsTheFacesOwnCoefficients() {
    for (Element element : elements()) {
      for (int face = 0; face < element.shape().faceCount(); face++) {
        int[] functions = element.faceNodes(face);
        for (double[] onFace : points(element.shape().faceShape(face))) {
          double[] expected = new double[element.size()];
          double[] values = element.face(face).values(onFace);
          IntStream.range(0, functions.length).forEach(k -> expected[functions[k]] = values[k]);
          double[] point = element.shape().facePoint(face, onFace);
          Claims.requireEqual(
              element.values(point),
              expected,
              "the values on face " + face + " must be those of its own element",
              example(element, point));
        }
      }
    }
  }

  /**
   * With n points it integrates the last coordinate's power 2n - 1, and its operators are the plain
   * sums.
   */
  @Test
  public void theQuadratureIsExact() {
    for (Element element : elements()) {
      int count = element.degree() + 1;
      Quadrature rule = element.quadrature(count);
      double[] coefficients = new Random(1).doubles(element.size()).toArray();
      double[][] table =
          IntStream.range(0, rule.size())
              .mapToObj(k -> element.values(rule.point(k)))
              .toArray(double[][]::new);
      double[] values = SparseMatrix.of(table).apply(coefficients);
      double[] weighted =
          IntStream.range(0, rule.size()).mapToDouble(k -> rule.weight(k) * values[k]).toArray();
      int last = element.shape().dimension() - 1;
      double integral =
          IntStream.range(0, rule.size())
              .mapToDouble(k -> rule.weight(k) * Math.pow(rule.point(k)[last], 2 * count - 1))
              .sum();
      String example = example(element) + " with " + count + " points";
      Claims.requireEqual(
          new double[] {integral},
          new double[] {moment(element.shape(), 2 * count - 1)},
          "the highest power's integral must be exact",
          example);
      Claims.requireEqual(
          rule.evaluation().apply(coefficients),
          values,
          "the evaluation must give the values at the points",
          example);
      Claims.requireEqual(
          rule.moments().apply(values),
          SparseMatrix.of(table).transposed().apply(weighted),
          "the moments must be the weighted sums",
          example);
    }
  }

  /** The derivatives are those of the values, and the gradient's moments are their plain sums. */
  @Test
  public void theDerivativesFitTheValues() {
    for (Element element : elements()) {
      for (double[] point : points(element.shape())) {
        checkDerivatives(element, point);
      }
      Quadrature rule = element.quadrature(element.degree() + 1);
      int dimension = element.shape().dimension();
      double[] field = new Random(1).doubles((long) rule.size() * dimension).toArray();
      double[] sums = new double[element.size()];
      for (int k = 0; k < field.length; k++) {
        double[] slopes = element.derivatives(rule.point(k / dimension))[k % dimension];
        double weighted = rule.weight(k / dimension) * field[k];
        Arrays.setAll(sums, function -> sums[function] + weighted * slopes[function]);
      }
      Claims.requireEqual(
          rule.gradientMoments().apply(field),
          sums,
          "the gradient's moments must be the weighted sums",
          example(element));
    }
  }

  private static void checkDerivatives(Element element, double[] point) {
    for (int axis = 0; axis < point.length; axis++) {
      double[] slopes = element.derivatives(point)[axis];
      double[] moved = point.clone();
      moved[axis] = point[axis] + SMALL_STEP;
      double[] ahead = element.values(moved);
      moved[axis] = point[axis] - SMALL_STEP;
      double[] behind = element.values(moved);
      for (int function = 0; function < element.size(); function++) {
        Claims.requireAtMost(
            Math.abs(slopes[function] - (ahead[function] - behind[function]) / (2 * SMALL_STEP)),
            SMALL_STEP,
            "the derivative of function %d along axis %d must be near its difference quotient"
                .formatted(function, axis),
            example(element, point));
      }
    }
  }

  /** The inverse mass matrix leads from a function's moments back to its coefficients. */
  @Test
  public void theInverseMassUndoesTheMoments() {
    for (Element element : elements()) {
      Quadrature rule = element.quadrature(element.degree() + 1);
      double[] coefficients = new Random(1).doubles(element.size()).toArray();
      Claims.requireEqual(
          rule.evaluation().then(rule.moments()).then(element.inverseMass()).apply(coefficients),
          coefficients,
          "the inverse mass matrix times the moments must give the coefficients",
          example(element));
    }
  }

  /** A section at the height z has a measure in proportion to a power of 1 - z. */
  private static double moment(Shape shape, int power) {
    int tapering =
        switch (shape) {
          case TRIANGLE -> 1;
          case TETRAHEDRON, PYRAMID -> 2;
          default -> 0;
        };
    return IntStream.rangeClosed(1, tapering + 1)
        .asDoubleStream()
        .reduce(shape.measure(), (product, k) -> product * k / (power + k));
  }

  private static final class IgnoredEntry implements Registry.Entry {
    @Override
    public void asDefault() {}

    @Override
    public void asDefaultFor(Class<?> ability) {}

    @Override
    public Registry.Entry orFor(Class<?> ability, Class<?> implementation, String summary) {
      return this;
    }

    @Override
    public void forFiles(String extension) {}
  }
}
