package org.bernfem.toolkit.forms;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.element.Pattern;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;
import org.bernfem.toolkit.internal.polynomial.Wedges;

/**
 * A differential form on a simplex of any dimension: a sum of Bernstein polynomials of one degree,
 * times wedges of the differentials of barycentric coordinates. Its <em>rank</em> is the number of
 * factors in a wedge.
 */
public final class SimplexForm {
  /** A sum below this share of its last term is round-off. */
  private static final double CANCELLED = 1e-13;

  private final int dimension;
  private final int degree;
  private final int rank;
  private final Map<Monomial, Double> terms = new LinkedHashMap<>();

  private record Monomial(List<Integer> index, List<Integer> wedge) {}

  private SimplexForm(int dimension, int degree, int rank) {
    this.dimension = dimension;
    this.degree = degree;
    this.rank = rank;
  }

  /**
   * One Bernstein polynomial times one wedge.
   *
   * @param index an exponent for each vertex
   * @param wedge the vertices whose differentials are multiplied, in this order; none for a scalar
   * @throws IllegalArgumentException if an exponent is negative, or a vertex has none
   */
  public static SimplexForm of(int[] index, List<Integer> wedge) {
    requireOnSimplex(index, wedge);
    SimplexForm form = new SimplexForm(index.length - 1, Arrays.stream(index).sum(), wedge.size());
    form.add(1, index, wedge);
    return form;
  }

  /**
   * A Bernstein polynomial times the Whitney form of some vertices: Kirby's (3.11).
   *
   * @param index an exponent for each vertex
   * @throws IllegalArgumentException if an exponent is negative, a vertex has none, or there is no
   *     vertex
   */
  public static SimplexForm whitney(int[] index, List<Integer> vertices) {
    requireOnSimplex(index, vertices);
    checkArgument(!vertices.isEmpty(), "a Whitney form needs a vertex");
    SimplexForm form =
        new SimplexForm(index.length - 1, Arrays.stream(index).sum() + 1, vertices.size() - 1);
    for (int i = 0; i < vertices.size(); i++) {
      List<Integer> others = new ArrayList<>(vertices);
      int vertex = others.remove(i);
      double scalar = (index[vertex] + 1.0) / form.degree;
      form.add(i % 2 == 0 ? scalar : -scalar, MultiIndices.raised(index, vertex), others);
    }
    return form;
  }

  private static void requireOnSimplex(int[] index, List<Integer> vertices) {
    if (index.length == 0 || Arrays.stream(index).anyMatch(exponent -> exponent < 0)) {
      throw new IllegalArgumentException(Arrays.toString(index) + " is no multi-index");
    }
    checkArgument(
        vertices.stream().allMatch(vertex -> vertex >= 0 && vertex < index.length),
        "%s are not all among the %s vertices",
        vertices,
        index.length);
  }

  private void requireLike(SimplexForm other) {
    checkArgument(
        other.dimension == dimension && other.degree == degree && other.rank == rank,
        "the forms must agree in dimension, degree and rank, but have %s and %s",
        List.of(dimension, degree, rank),
        List.of(other.dimension, other.degree, other.rank));
  }

  private void add(double scalar, int[] index, List<Integer> wedge) {
    double signed = scalar * Wedges.sign(wedge);
    if (signed != 0) {
      Monomial monomial =
          new Monomial(Arrays.stream(index).boxed().toList(), wedge.stream().sorted().toList());
      if (Math.abs(terms.merge(monomial, signed, Double::sum)) <= CANCELLED * Math.abs(signed)) {
        terms.remove(monomial);
      }
    }
  }

  private interface Rule {
    void apply(SimplexForm result, double scalar, int[] index, List<Integer> wedge);
  }

  private SimplexForm into(SimplexForm result, Rule rule) {
    terms.forEach(
        (monomial, scalar) ->
            rule.apply(result, scalar, Ints.toArray(monomial.index()), monomial.wedge()));
    return result;
  }

  /** A multiple of this form. */
  public SimplexForm times(double factor) {
    return into(
        new SimplexForm(dimension, degree, rank),
        (result, scalar, index, wedge) -> result.add(factor * scalar, index, wedge));
  }

  /**
   * The sum with another form.
   *
   * @throws IllegalArgumentException if the two differ in dimension, degree or rank
   */
  public SimplexForm plus(SimplexForm other) {
    requireLike(other);
    return other.into(times(1), SimplexForm::add);
  }

  /** The product with Σ weights[i] db_i, on the right. */
  SimplexForm wedge(double[] weights) {
    return into(
        new SimplexForm(dimension, degree, rank + 1),
        (result, scalar, index, wedge) -> {
          for (int vertex = 0; vertex < weights.length; vertex++) {
            List<Integer> longer = Stream.concat(wedge.stream(), Stream.of(vertex)).toList();
            result.add(scalar * weights[vertex], index, longer);
          }
        });
  }

  /**
   * The exterior derivative, of one degree less: Kirby's (3.16). Sorting each wedge gives the sign
   * that (3.17) misprints.
   */
  public SimplexForm derivative() {
    return into(
        new SimplexForm(dimension, Math.max(0, degree - 1), rank + 1),
        (result, scalar, index, wedge) -> {
          for (int vertex = 0; vertex < index.length; vertex++) {
            if (index[vertex] > 0) {
              int[] lower = index.clone();
              lower[vertex]--;
              List<Integer> longer = Stream.concat(Stream.of(vertex), wedge.stream()).toList();
              result.add(degree * scalar, lower, longer);
            }
          }
        });
  }

  /**
   * The same form in the basis of a higher degree.
   *
   * @throws IllegalArgumentException if the degree is lower than this one
   */
  public SimplexForm elevatedTo(int higher) {
    checkArgument(higher >= degree, "degree %s cannot be elevated to %s", degree, higher);
    if (higher == degree) {
      return this;
    }
    return into(
            new SimplexForm(dimension, degree + 1, rank),
            (result, scalar, index, wedge) -> {
              for (int vertex = 0; vertex < index.length; vertex++) {
                double share = scalar * (index[vertex] + 1) / (degree + 1);
                result.add(share, MultiIndices.raised(index, vertex), wedge);
              }
            })
        .elevatedTo(higher);
  }

  /** The same form, where vertex i has the number {@code order[i]} in this one. */
  SimplexForm renumbered(List<Integer> order) {
    return into(
        new SimplexForm(dimension, degree, rank),
        (result, scalar, index, wedge) ->
            result.add(
                scalar,
                order.stream().mapToInt(old -> index[old]).toArray(),
                wedge.stream().map(order::indexOf).toList()));
  }

  /**
   * The pattern with a row for each form. Its vectors are the wedges of ascending vertices, in
   * lexicographic order.
   *
   * @throws IllegalArgumentException if there is no form, or they differ in dimension, degree or
   *     rank
   */
  public static Pattern pattern(List<SimplexForm> forms) {
    checkArgument(!forms.isEmpty(), "a pattern needs a form");
    SimplexForm first = forms.get(0);
    forms.forEach(first::requireLike);
    int dimension = first.dimension;
    SimplexBasis basis = new SimplexBasis(dimension, first.degree);
    List<List<Integer>> wedges = Wedges.of(first.rank, dimension + 1);
    List<List<Pattern.Term>> rows = new ArrayList<>();
    for (SimplexForm form : forms) {
      List<Pattern.Term> row = new ArrayList<>();
      form.terms.forEach(
          (monomial, scalar) ->
              row.add(
                  new Pattern.Term(
                      scalar,
                      basis.number(Ints.toArray(monomial.index())),
                      wedges.indexOf(monomial.wedge()))));
      rows.add(row);
    }
    return new Pattern(
        first.degree, rows, wedges.stream().map(wedge -> vector(dimension, wedge)).toList());
  }

  private static List<Double> vector(int dimension, List<Integer> wedge) {
    double[][] differentials = new double[dimension + 1][dimension];
    for (int axis = 0; axis < dimension; axis++) {
      differentials[0][axis] = -1;
      differentials[axis + 1][axis] = 1;
    }
    return Wedges.of(wedge.size(), dimension).stream()
        .map(axes -> Wedges.component(differentials, wedge, axes))
        .toList();
  }
}
