package org.bernfem.elements.internal;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.FormElement;
import org.bernfem.api.element.Pattern;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.Wedges;

/**
 * Tensor-product forms on a quadrilateral or hexahedron. Each is a wedge of axes times a
 * polynomial, which has one degree along those axes and another across them.
 */
record BoxForms(int dimension, int along, int across, List<Integer> vertexOrder) {

  /**
   * One function.
   *
   * @param name sorts the functions of its owner alike in all cells
   */
  private record Form(
      List<Integer> wedge, List<Integer> index, int owner, List<Integer> name, int sign) {}

  FormElement element(int rank) {
    List<List<Integer>> wedges = Wedges.of(rank, dimension);
    List<List<Integer>> higher = Wedges.of(rank + 1, dimension);
    List<Form> forms =
        wedges.stream()
            .flatMap(wedge -> indices(wedge).stream().map(index -> form(wedge, index)))
            .sorted(Comparator.comparing(form -> Ints.toArray(form.name()), Arrays::compare))
            .toList();
    Map<Integer, Integer> counts = new HashMap<>();
    List<FormElement.Owner> owners = new ArrayList<>();
    for (Form form : forms) {
      int place = counts.merge(form.owner(), 1, Integer::sum) - 1;
      owners.add(new FormElement.Owner(form.owner(), place));
    }
    return new FormElement(
        pattern(
            forms.stream().map(form -> terms(form, -1, form.sign(), wedges.indexOf(form.wedge()))),
            wedges.size()),
        pattern(forms.stream().map(form -> derivative(form, higher)), higher.size()),
        owners);
  }

  private Pattern pattern(Stream<List<Pattern.Term>> rows, int components) {
    List<List<Double>> units =
        IntStream.range(0, components)
            .mapToObj(one -> List.copyOf(Doubles.asList(Dense.unit(components, one))))
            .toList();
    return new Pattern(across, rows.toList(), units);
  }

  private int degree(List<Integer> wedge, int axis) {
    return wedge.contains(axis) ? along : across;
  }

  private List<List<Integer>> indices(List<Integer> wedge) {
    return Lists.cartesianProduct(
        IntStream.range(0, dimension)
            .mapToObj(axis -> ContiguousSet.closed(0, degree(wedge, axis)).asList())
            .toList());
  }

  /**
   * An owner's axes start at its earliest vertex, and are sorted by the vertices that they lead to.
   */
  private Form form(List<Integer> wedge, List<Integer> index) {
    List<Integer> axes =
        IntStream.range(0, dimension)
            .filter(axis -> wedge.contains(axis) || index.get(axis) % across != 0)
            .boxed()
            .toList();
    List<Integer> vertices = new ArrayList<>(ContiguousSet.closedOpen(0, 1 << dimension));
    for (int axis : Sets.difference(ContiguousSet.closedOpen(0, dimension), Set.copyOf(axes))) {
      vertices.removeIf(vertex -> (vertex >> axis & 1) != index.get(axis) / across);
    }
    int origin = Collections.min(vertices, Comparator.comparing(vertexOrder::get));
    List<Integer> sorted =
        axes.stream()
            .sorted(Comparator.comparing(axis -> vertexOrder.get(origin ^ (1 << axis))))
            .toList();
    List<Integer> name = new ArrayList<>();
    int sign = Wedges.sign(sorted.stream().filter(wedge::contains).toList());
    for (int axis : sorted) {
      boolean isReversed = (origin >> axis & 1) == 1;
      name.add(wedge.contains(axis) ? 0 : 1);
      // Counting from the far end numbers an edge as a triangle does.
      name.add(isReversed ? index.get(axis) : degree(wedge, axis) - index.get(axis));
      sign *= isReversed && wedge.contains(axis) ? -1 : 1;
    }
    return new Form(
        wedge, index, vertices.stream().mapToInt(vertex -> 1 << vertex).sum(), name, sign);
  }

  private List<Pattern.Term> derivative(Form form, List<List<Integer>> wedges) {
    List<Pattern.Term> terms = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      if (!form.wedge().contains(axis)) {
        List<Integer> wedge = Stream.concat(Stream.of(axis), form.wedge().stream()).toList();
        int vector = wedges.indexOf(wedge.stream().sorted().toList());
        terms.addAll(terms(form, axis, form.sign() * Wedges.sign(wedge), vector));
      }
    }
    return terms;
  }

  /** Those of a form's polynomial, which may be differentiated along one axis. */
  private List<Pattern.Term> terms(Form form, int differentiated, int sign, int vector) {
    List<Pattern.Term> terms = List.of(new Pattern.Term(sign, 0, vector));
    for (int axis = dimension - 1; axis >= 0; axis--) {
      double[] factor =
          factor(degree(form.wedge(), axis), form.index().get(axis), axis == differentiated);
      List<Pattern.Term> longer = new ArrayList<>();
      for (Pattern.Term term : terms) {
        for (int k = 0; k < factor.length; k++) {
          if (factor[k] != 0) {
            longer.add(
                new Pattern.Term(
                    term.scalar() * factor[k], term.polynomial() * factor.length + k, vector));
          }
        }
      }
      terms = longer;
    }
    return terms;
  }

  /** A polynomial of one variable, or its derivative, in the basis of the highest degree. */
  private double[] factor(int degree, int index, boolean isDifferentiated) {
    if (isDifferentiated) {
      return Dense.scaled(
          degree,
          Dense.plus(factor(degree - 1, index - 1, false), -1, factor(degree - 1, index, false)));
    }
    return Dense.vector(
        across + 1,
        k ->
            Binomials.of(degree, index)
                * Binomials.of(across - degree, k - index)
                / Binomials.of(across, k));
  }
}
