package org.bernfem.toolkit.forms;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.element.FormElement;
import org.bernfem.api.element.Pattern;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;
import org.bernfem.toolkit.internal.polynomial.Wedges;

/**
 * A basis of forms on a simplex, whose functions are sorted by the vertices that they belong to.
 */
public final class FormBasis {
  private final int dimension;
  private final int degree;

  /**
   * Small sets come first, and those of one size in descending order, as in Kirby's (3.12) to
   * (3.15).
   */
  private final Map<Integer, List<SimplexForm>> byOwner =
      new TreeMap<>(
          Comparator.comparingInt(Integer::bitCount).thenComparing(Comparator.reverseOrder()));

  private FormBasis(int dimension, int rank, int degree) {
    checkArgument(
        dimension >= 1 && dimension < Integer.SIZE - 1,
        "there is no basis in dimension %s",
        dimension);
    checkArgument(
        rank >= 0 && rank <= dimension,
        "the rank is %s, but must be from 0 to %s",
        rank,
        dimension);
    checkArgument(degree >= 1, "the degree is %s, but the lowest is 1", degree);
    this.dimension = dimension;
    this.degree = degree;
  }

  /**
   * The space P⁻ of Nédélec's first kind and of Raviart and Thomas: Kirby's (3.3).
   *
   * @throws IllegalArgumentException unless the dimension and the degree are positive, and the rank
   *     is from 0 to the dimension
   */
  public static FormBasis firstKind(int dimension, int rank, int degree) {
    FormBasis basis = new FormBasis(dimension, rank, degree);
    for (List<Integer> sigma : Wedges.of(rank + 1, dimension + 1)) {
      for (int[] alpha : MultiIndices.lexicographic(dimension, degree - 1)) {
        if (Integer.numberOfTrailingZeros(support(alpha)) >= sigma.get(0)) {
          basis.add(support(alpha) | bits(sigma), SimplexForm.whitney(alpha, sigma));
        }
      }
    }
    return basis;
  }

  /**
   * All forms of a degree, as in Nédélec's second kind and BDM: Kirby's (3.4) to (3.6).
   *
   * @throws IllegalArgumentException unless the dimension and the degree are positive, and the rank
   *     is from 0 to the dimension
   */
  public static FormBasis secondKind(int dimension, int rank, int degree) {
    FormBasis basis = new FormBasis(dimension, rank, degree);
    for (List<Integer> sigma : Wedges.of(rank, dimension + 1)) {
      for (int[] alpha : MultiIndices.lexicographic(dimension, degree)) {
        int owner = support(alpha) | bits(sigma);
        if ((Integer.lowestOneBit(support(alpha)) & bits(sigma)) == 0) {
          SimplexForm form = SimplexForm.of(alpha, List.of());
          for (int i : sigma) {
            double[] psi = new double[dimension + 1];
            Arrays.setAll(
                psi, j -> (i == j ? 1 : 0) - (owner >> j & 1) * (double) alpha[i] / degree);
            form = form.wedge(psi);
          }
          basis.add(owner, form);
        }
      }
    }
    return basis;
  }

  /**
   * The first kind on a triangle as Whitney forms, gradients and bubbles: Andriamaro's Theorem
   * 4.1.3, whose n is one less than the degree.
   *
   * @throws IllegalArgumentException unless the degree is positive
   */
  public static FormBasis gradientSeparated(int degree) {
    FormBasis basis = new FormBasis(2, 1, degree);
    for (List<Integer> edge : Wedges.of(2, 3)) {
      basis.add(bits(edge), SimplexForm.whitney(new int[3], edge));
    }
    for (int[] alpha : MultiIndices.lexicographic(2, degree)) {
      if (Integer.bitCount(support(alpha)) > 1) {
        basis.add(support(alpha), SimplexForm.of(alpha, List.of()).derivative());
      }
    }
    // The bubbles (4.14) sum to zero, so one is left out.
    for (int[] alpha : MultiIndices.lexicographic(2, degree - 1).stream().skip(1).toList()) {
      IntFunction<SimplexForm> term =
          i ->
              SimplexForm.whitney(alpha, List.of((i + 1) % 3, (i + 2) % 3))
                  .times((double) degree * alpha[i]);
      basis.add(0b111, term.apply(0).plus(term.apply(1)).plus(term.apply(2)));
    }
    return basis;
  }

  private static int support(int[] index) {
    return bits(
        IntStream.range(0, index.length).filter(vertex -> index[vertex] > 0).boxed().toList());
  }

  private static int bits(List<Integer> vertices) {
    return vertices.stream().mapToInt(vertex -> 1 << vertex).sum();
  }

  private void add(int owner, SimplexForm form) {
    byOwner.computeIfAbsent(owner, absent -> new ArrayList<>()).add(form);
  }

  /** The functions, all written in the basis's degree. */
  public List<SimplexForm> forms() {
    return byOwner.values().stream()
        .flatMap(List::stream)
        .map(form -> form.elevatedTo(degree))
        .toList();
  }

  /**
   * The exterior derivatives of the {@link #forms}, one degree lower. They are taken before any
   * elevation, so that a gradient's has no terms at all.
   */
  public List<SimplexForm> derivatives() {
    return byOwner.values().stream()
        .flatMap(List::stream)
        .map(form -> form.derivative().elevatedTo(degree - 1))
        .toList();
  }

  /**
   * The element of a cell whose vertices stand in an order, as {@link
   * org.bernfem.api.element.FormFamily#element} describes it.
   *
   * @throws IllegalArgumentException unless the order is a permutation of the vertices
   */
  public FormElement element(List<Integer> vertexOrder) {
    List<Integer> vertices = IntStream.rangeClosed(0, dimension).boxed().toList();
    boolean isOrder = vertexOrder.stream().sorted().toList().equals(vertices);
    checkArgument(isOrder, "%s is no order of the vertices 0 to %s", vertexOrder, dimension);
    List<FormElement.Owner> owners = new ArrayList<>();
    for (Map.Entry<Integer, List<SimplexForm>> entry : byOwner.entrySet()) {
      int own =
          vertices.stream().mapToInt(k -> (entry.getKey() >> vertexOrder.get(k) & 1) << k).sum();
      for (int place = 0; place < entry.getValue().size(); place++) {
        owners.add(new FormElement.Owner(own, place));
      }
    }
    return new FormElement(
        pattern(forms(), vertexOrder), pattern(derivatives(), vertexOrder), owners);
  }

  private Pattern pattern(List<SimplexForm> forms, List<Integer> vertexOrder) {
    return SimplexForm.pattern(forms.stream().map(form -> form.renumbered(vertexOrder)).toList());
  }
}
