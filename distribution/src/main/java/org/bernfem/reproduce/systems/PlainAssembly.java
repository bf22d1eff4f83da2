package org.bernfem.reproduce.systems;

import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Place;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.weak.internal.form.Symbols;

/**
 * Compares a linear case's fast matrix and product with plain quadrature in physical coordinates,
 * which shares no kernel with them. The case's boundaries must add no terms.
 */
final class PlainAssembly {
  private final CellSystem system;
  private final Mesh mesh;
  private final int stride;
  private final Evaluator terms;

  private PlainAssembly(CellSystem system, WeakForm form) {
    this.system = system;
    mesh = system.space().mesh();
    int dimension = mesh.dimension();
    stride = 1 + dimension;
    Symbols symbols = new Symbols(form.unknowns(), dimension);
    Vec all =
        form.terms(symbols.state(), symbols.gradients()).stream()
            .map(term -> Vec.of(term.value()).concat(term.gradient()))
            .reduce(Vec::concat)
            .orElseThrow();
    terms =
        new Evaluator(Stream.concat(symbols.jet().stream(), Place.SYMBOLS.stream()).toList(), all);
  }

  /** The relative deviations of the {@code matrix} and of a {@code product}. */
  static Map<String, Double> measure(Run run, CellSystem system, Preconditioner unused) {
    return new PlainAssembly(system, (WeakForm) run.equation()).compare();
  }

  private Map<String, Double> compare() {
    double[][] plain = new double[system.size()][system.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = system.space().layout().element(cell);
      Quadrature rule = element.quadrature(element.degree() + 2);
      for (int point = 0; point < rule.size(); point++) {
        addPoint(cell, element, rule.point(point), rule.weight(point), plain);
      }
    }
    double[] vector = Deviations.random(system.size());
    double[] product = Dense.image(system, vector);
    return Map.of(
        "matrix", Deviations.relative(LinearMap.of(system.assemble().matrix()).dense(), plain),
        "product", Deviations.relative(product, Dense.apply(plain, vector)));
  }

  private void addPoint(
      int cell, Element element, double[] point, double weight, double[][] matrix) {
    double[][] jacobian = mesh.map(cell).jacobian(point);
    double[][] gradients =
        Dense.product(Dense.transposed(DenseFactors.inverse(jacobian)), element.derivatives(point));
    double[][] jets =
        Dense.transposed(
            Stream.concat(Stream.of(element.values(point)), Stream.of(gradients))
                .toArray(double[][]::new));
    int width = system.width();
    double[] inputs = new double[width * stride + Place.SYMBOLS.size()];
    double[] place = Place.numbers(mesh.map(cell).position(point), 0, mesh.material(cell));
    System.arraycopy(place, 0, inputs, width * stride, place.length);
    double[] data = terms.at(inputs);
    double measure = weight * Jacobians.measure(jacobian);
    for (int trial = 0; trial < jets.length * width; trial++) {
      double[] own = inputs.clone();
      System.arraycopy(jets[trial / width], 0, own, trial % width * stride, stride);
      double[] linear = Dense.plus(terms.at(own), -1, data);
      for (int test = 0; test < jets.length * width; test++) {
        double entry = 0;
        for (int k = 0; k < stride; k++) {
          entry += jets[test / width][k] * linear[test % width * stride + k];
        }
        matrix[entryOf(cell, test)][entryOf(cell, trial)] += measure * entry;
      }
    }
  }

  private int entryOf(int cell, int local) {
    return system.space().node(cell, local / system.width()) * system.width()
        + local % system.width();
  }
}
