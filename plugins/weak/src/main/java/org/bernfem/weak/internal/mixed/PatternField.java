package org.bernfem.weak.internal.mixed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.scheme.Field;
import org.bernfem.space.internal.continuous.NodalBasis;

/**
 * The components of one or more vectors of a mixed space. In a cell that is not affine, those of a
 * vector are no polynomials, and are interpolated one degree higher.
 */
final class PatternField implements Field {
  private final MixedSpace space;
  private final Elements elements;
  private final List<double[]> vectors;
  private final Map<Element, LinearMap> samplings = new ConcurrentHashMap<>();

  PatternField(MixedSpace space, Elements elements, List<double[]> vectors) {
    this.space = space;
    this.elements = elements;
    this.vectors = vectors;
  }

  private boolean isPolynomial(int cell) {
    return !space.space(0).proxy().isVector() || space.mesh().map(cell).isAffine();
  }

  @Override
  public Element element(int cell) {
    Element scalar = space.scalar(cell);
    return isPolynomial(cell) ? scalar : elements.of(scalar.shape(), scalar.degree() + 1);
  }

  @Override
  public double[][] coefficients(int cell) {
    Element element = element(cell);
    CellMap map = space.mesh().map(cell);
    List<double[][]> toPhysical =
        isPolynomial(cell)
            ? Collections.nCopies(
                element.size(), space.toPhysical(map.jacobian(element.shape().centre())))
            : IntStream.range(0, element.size())
                .mapToObj(k -> space.toPhysical(map.jacobian(NodalBasis.of(element).point(k))))
                .toList();
    List<double[]> components = new ArrayList<>();
    for (double[] vector : vectors) {
      for (int own = 0; own < space.count(); own++) {
        components.addAll(components(cell, own, space.gathered(vector, own, cell), toPhysical));
      }
    }
    return components.toArray(double[][]::new);
  }

  private List<double[]> components(
      int cell, int own, double[] coefficients, List<double[][]> toPhysical) {
    int count = space.space(own).proxy().valueCount(space.mesh().dimension());
    int first = space.firstJet(own);
    boolean isPolynomial = isPolynomial(cell);
    double[][] physical = new double[count][toPhysical.size()];
    for (int entry = 0; entry < count; entry++) {
      double[] polynomial = space.space(own).basis(cell).polynomial(entry, coefficients);
      double[] reference = isPolynomial ? polynomial : sampling(element(cell)).apply(polynomial);
      for (int row = 0; row < count; row++) {
        for (int k = 0; k < reference.length; k++) {
          physical[row][k] += toPhysical.get(k)[first + row][first + entry] * reference[k];
        }
      }
    }
    return isPolynomial
        ? List.of(physical)
        : Stream.of(physical).map(NodalBasis.of(element(cell)).toCoefficients()::apply).toList();
  }

  private LinearMap sampling(Element higher) {
    return samplings.computeIfAbsent(
        higher,
        absent ->
            LinearMap.of(LocalBasis.elevation(higher.degree() - 1, higher))
                .then(NodalBasis.toValues(higher)));
  }
}
