package org.bernfem.reproduce.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Pattern;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.forms.FormBasis;
import org.bernfem.toolkit.forms.SimplexForm;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;
import org.bernfem.toolkit.internal.polynomial.Wedges;

/**
 * Facts about the bases of forms on a simplex, after Kirby, "Low-complexity finite element
 * algorithms for the de Rham complex on simplices".
 */
final class FormAlgebra {
  private FormAlgebra() {}

  /**
   * How many of Kirby's arrays differ from ours: those of the {@code gradients}, and of the {@code
   * edges}.
   */
  static Map<String, Double> ofWorkedPatterns() {
    List<SimplexForm> gradients =
        MultiIndices.lexicographic(2, 2).stream()
            .map(index -> SimplexForm.of(index, List.of()).derivative())
            .toList();
    double[][] printedGradients = {
      {2, 2, 2, 2, 2, 2, 2, 2, 2},
      {0, 0, 1, 1, 0, 2, 1, 2, 2},
      {2, 1, 2, 1, 0, 2, 0, 1, 0},
      {0, 1, 3, 4, 6, 8, 9}
    };
    double[][] printedEdges = {
      {0.5, -1, 1, -0.5, 0.5, -1, 1, -0.5, 0.5, -1, 1, -0.5, 0.5, -0.5, 0.5, -0.5},
      {1, 0, 2, 1, 3, 0, 5, 3, 4, 2, 5, 4, 3, 1, 4, 1},
      {2, 1, 2, 1, 2, 0, 2, 0, 1, 0, 1, 0, 1, 0, 2, 0},
      {0, 2, 4, 6, 8, 10, 12, 14, 16}
    };
    return Map.of(
        "gradients",
        differing(gradients, printedGradients),
        "edges",
        differing(FormBasis.firstKind(2, 1, 2).forms(), printedEdges));
  }

  private static double differing(List<SimplexForm> forms, double[][] printed) {
    Pattern pattern = SimplexForm.pattern(forms);
    List<Integer> papersOrder =
        MultiIndices.lexicographic(2, pattern.degree()).stream()
            .map(new SimplexBasis(2, pattern.degree())::number)
            .toList();
    List<Pattern.Term> terms = pattern.rows().stream().flatMap(List::stream).toList();
    double[][] ours = {
      terms.stream().mapToDouble(Pattern.Term::scalar).toArray(),
      terms.stream().mapToDouble(term -> papersOrder.indexOf(term.polynomial())).toArray(),
      terms.stream().mapToDouble(Pattern.Term::vector).toArray(),
      IntStream.rangeClosed(0, forms.size())
          .mapToDouble(end -> pattern.rows().stream().limit(end).mapToInt(List::size).sum())
          .toArray()
    };
    return IntStream.range(0, ours.length).filter(k -> !Arrays.equals(ours[k], printed[k])).count();
  }

  /**
   * For both kinds of a {@code dimension}, {@code rank} and {@code degree}: the {@code surplus} of
   * functions over the space's dimension, the least {@code independence}, the greatest entry of the
   * derivative taken {@code twice}, and its {@code deviation} from differentiating the components.
   * Of the first kind, the most {@code terms} of a derivative.
   */
  static Map<String, Double> ofIdentities(Trial trial) {
    int n = trial.integer("dimension");
    int k = trial.integer("rank");
    int r = trial.integer("degree");
    List<SimplexForm> first = FormBasis.firstKind(n, k, r).forms();
    List<SimplexForm> second = FormBasis.secondKind(n, k, r).forms();
    List<SimplexForm> both = Stream.concat(first.stream(), second.stream()).toList();
    double ofFirst = Binomials.of(r + k - 1, k) * Binomials.of(n + r, n - k);
    double ofSecond = Binomials.of(n + r, n) * Binomials.of(n, k);
    double[] derived = Dense.flat(coefficients(n, derivatives(both)));
    return Map.of(
        "surplus", Math.abs(first.size() - ofFirst) + Math.abs(second.size() - ofSecond),
        "independence", Math.min(independence(n, first), independence(n, second)),
        "twice", Deviations.largest(Dense.flat(coefficients(n, derivatives(derivatives(both))))),
        "deviation", Deviations.relative(derived, differentiated(n, k, r, coefficients(n, both))),
        "terms", mostTerms(SimplexForm.pattern(derivatives(first)), term -> term));
  }

  /**
   * For Andriamaro's triangle of a {@code degree}: its {@code size}, {@code independence}, the
   * count of functions that are {@code irrotational}, and the most {@code terms} in the curl of one
   * from degree 2 on. And how lowering moments by a {@code jump} and by {@code steps} deviates from
   * computing them.
   */
  static Map<String, Double> ofTriangle(Trial trial) {
    int degree = trial.integer("degree");
    List<SimplexForm> forms = FormBasis.gradientSeparated(degree).forms();
    Pattern curls = SimplexForm.pattern(FormBasis.gradientSeparated(degree).derivatives());
    List<SimplexForm> interior = forms.subList(3 * degree, forms.size());
    StroudRule rule = new StroudRule(2, degree + 1);
    double[] data = new Random(1).doubles(rule.size()).toArray();
    double[] high = rule.moments(2 * degree).apply(data);
    double[] low = rule.moments(degree).apply(data);
    SimplexBasis basis = new SimplexBasis(2, degree);
    return Map.of(
        "size", (double) forms.size(),
        "independence", independence(2, forms),
        "irrotational", (double) curls.rows().stream().filter(List::isEmpty).count(),
        "terms", mostTerms(SimplexForm.pattern(derivatives(interior)), Pattern.Term::polynomial),
        "jump",
            Deviations.relative(basis.directElevationTo(2 * degree).transposed().apply(high), low),
        "steps", Deviations.relative(basis.elevationTo(2 * degree).transposed().apply(high), low));
  }

  private static <T> double mostTerms(Pattern pattern, Function<Pattern.Term, T> distinguished) {
    return pattern.rows().stream()
        .mapToLong(row -> row.stream().map(distinguished).distinct().count())
        .max()
        .orElse(0);
  }

  private static List<SimplexForm> derivatives(List<SimplexForm> forms) {
    return forms.stream().map(SimplexForm::derivative).toList();
  }

  /** By form, then by component and polynomial. */
  private static double[][] coefficients(int dimension, List<SimplexForm> forms) {
    Pattern pattern = SimplexForm.pattern(forms);
    int size = new SimplexBasis(dimension, pattern.degree()).size();
    int components = pattern.vectors().isEmpty() ? 0 : pattern.vectors().get(0).size();
    double[][] coefficients = new double[forms.size()][components * size];
    for (int form = 0; form < coefficients.length; form++) {
      for (Pattern.Term term : pattern.rows().get(form)) {
        for (int component = 0; component < components; component++) {
          coefficients[form][component * size + term.polynomial()] +=
              term.scalar() * pattern.vectors().get(term.vector()).get(component);
        }
      }
    }
    return coefficients;
  }

  /** The least eigenvalue of the coefficients' Gram matrix. */
  private static double independence(int dimension, List<SimplexForm> forms) {
    double[][] coefficients = coefficients(dimension, forms);
    return Eigenpair.allOf(Dense.product(coefficients, Dense.transposed(coefficients)))
        .get(0)
        .value();
  }

  /** The definition: the alternating sum of each component's partial derivatives. */
  private static double[] differentiated(int dimension, int rank, int degree, double[][] forms) {
    SimplexBasis basis = new SimplexBasis(dimension, degree);
    List<List<Integer>> components = Wedges.of(rank, dimension);
    DoubleStream.Builder all = DoubleStream.builder();
    for (double[] form : forms) {
      for (List<Integer> axes : Wedges.of(rank + 1, dimension)) {
        double[] sum = new double[basis.gradientBasis().size()];
        for (int k = 0; k <= rank; k++) {
          List<Integer> others = new ArrayList<>(axes);
          double[] direction = new double[dimension];
          direction[others.remove(k)] = k % 2 == 0 ? 1 : -1;
          int first = components.indexOf(others) * basis.size();
          double[] component = Arrays.copyOfRange(form, first, first + basis.size());
          Dense.addTo(sum, 1, basis.derivative(direction).apply(component));
        }
        Arrays.stream(sum).forEach(all);
      }
    }
    return all.build().toArray();
  }
}
