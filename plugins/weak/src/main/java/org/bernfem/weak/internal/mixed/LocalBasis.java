package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.FormElement;
import org.bernfem.api.element.Pattern;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.linear.LinearMaps;

/** A cell's functions of one space, written in the polynomials of a scalar element. */
public final class LocalBasis {
  private final Element scalar;
  private final List<FormElement.Owner> owners;
  private final Map<FormElement.Owner, Integer> functions = new HashMap<>();
  private final List<SparseMatrix> jet;
  private final List<SparseMatrix> transposedJet;

  /** Takes a matrix for each entry of the reference jet, with a row for each function. */
  public LocalBasis(Element scalar, List<FormElement.Owner> owners, List<SparseMatrix> jet) {
    this.scalar = scalar;
    this.owners = owners;
    this.jet = jet;
    transposedJet = jet.stream().map(SparseMatrix::transposed).toList();
    owners.forEach(owner -> functions.put(owner, functions.size()));
    if (functions.size() != owners.size()) {
      throw new InputException(
          "the element gives two functions of a " + scalar.shape() + " the same owner and place");
    }
  }

  /** The forms of an element, whose degree is at most the scalar one's. */
  public static LocalBasis of(FormElement forms, Element scalar) {
    Stream<SparseMatrix> jet =
        Stream.of(forms.values(), forms.derivatives()).flatMap(own -> components(own, scalar));
    return new LocalBasis(scalar, forms.owners(), jet.toList());
  }

  private static Stream<SparseMatrix> components(Pattern pattern, Element scalar) {
    SparseMatrix raising = elevation(pattern.degree(), scalar).transposed();
    return IntStream.range(0, pattern.vectors().get(0).size())
        .mapToObj(component -> component(pattern, component, raising.rowCount()).times(raising));
  }

  /** One component of each of a pattern's functions, in the polynomials of its own degree. */
  private static SparseMatrix component(Pattern pattern, int component, int polynomials) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(pattern.rows().size(), polynomials);
    for (int row = 0; row < pattern.rows().size(); row++) {
      for (Pattern.Term term : pattern.rows().get(row)) {
        double entry = pattern.vectors().get(term.vector()).get(component);
        matrix.add(row, term.polynomial(), term.scalar() * entry);
      }
    }
    return matrix.build();
  }

  /** All polynomials of a lower degree, which belong to the cell alone. */
  public static LocalBasis broken(int degree, Element scalar) {
    SparseMatrix values = elevation(degree, scalar).transposed();
    int cell = (1 << scalar.shape().vertexCount()) - 1;
    return new LocalBasis(
        scalar,
        IntStream.range(0, values.rowCount())
            .mapToObj(place -> new FormElement.Owner(cell, place))
            .toList(),
        List.of(values));
  }

  /** From the coefficients of a lower degree on a simplex or a box to those of an element. */
  static SparseMatrix elevation(int degree, Element to) {
    Function<Element, LinearMap> ofFactor =
        factor -> new SimplexBasis(factor.shape().dimension(), degree).elevationTo(factor.degree());
    return LinearMaps.tensorProduct(to.factors().stream().map(ofFactor).toList()).product();
  }

  public Element scalar() {
    return scalar;
  }

  public int size() {
    return owners.size();
  }

  FormElement.Owner owner(int function) {
    return owners.get(function);
  }

  int function(FormElement.Owner owner) {
    Integer function = functions.get(owner);
    if (function == null) {
      throw new InputException(
          "the element does not give neighbouring cells the same functions on their common face");
    }
    return function;
  }

  /** The functions that have a trace on a face. */
  int[] onFace(int face) {
    int vertices =
        Arrays.stream(scalar.shape().faceVertices(face)).map(vertex -> 1 << vertex).sum();
    return IntStream.range(0, size())
        .filter(function -> (owner(function).vertices() & ~vertices) == 0)
        .toArray();
  }

  boolean isInterior(int function) {
    return Integer.bitCount(owner(function).vertices()) == scalar.shape().vertexCount();
  }

  /** An entry of the reference jet, by function and polynomial. */
  public SparseMatrix jet(int entry) {
    return jet.get(entry);
  }

  /** The same in the polynomials of a degree that may be higher. */
  public SparseMatrix jetIn(int entry, Element higher) {
    return jet(entry).times(elevation(scalar.degree(), higher).transposed());
  }

  /** The Bernstein coefficients of an entry of a combination's reference jet. */
  double[] polynomial(int entry, double[] coefficients) {
    return transposedJet.get(entry).apply(coefficients);
  }
}
