package org.bernfem.core.internal.fields;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Takes values at an element's domain points to its coefficients. */
final class Interpolation {
  /**
   * An extreme over time has kinks, at which its polynomial overshoots. Up to this share of its
   * range in a cell counts as the top of a smooth peak.
   */
  private static final double OVERSHOOT = 0.05;

  private final PointValues.Points nodes;
  private final RealMatrix inverse;
  private final Quadrature samples;

  Interpolation(Element element) {
    nodes =
        new PointValues.Points(
            element,
            IntStream.range(0, element.size()).mapToObj(element::node).toArray(double[][]::new));
    inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(nodes.values()));
    samples = element.quadrature(element.degree() + 3);
  }

  PointValues.Points nodes() {
    return nodes;
  }

  /** If some values are undefined, the others serve as coefficients, and their mean fills in. */
  double[] plain(double[] values) {
    DoubleSummaryStatistics known =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return known.getCount() == values.length
        ? inverse.operate(values)
        : Arrays.stream(values)
            .map(
                value ->
                    Double.isFinite(value) || known.getCount() == 0 ? value : known.getAverage())
            .toArray();
  }

  /**
   * If the interpolant overshoots, it is blended with the polynomial that has the values for
   * coefficients, until it stays within their range and that of the present field.
   */
  double[] limited(double[] values, double[] present) {
    double[] coefficients = plain(values);
    double low = Doubles.min(values);
    double high = Doubles.max(values);
    if (!Double.isFinite(high - low)
        || (Doubles.min(coefficients) >= low && Doubles.max(coefficients) <= high)) {
      return coefficients;
    }
    double margin = OVERSHOOT * (high - low);
    double marginBelow = low >= 0 ? Math.min(low, margin) : margin;
    for (double value : samples.evaluation().apply(plain(present))) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    double[] wanted = samples.evaluation().apply(coefficients);
    if (Doubles.min(wanted) >= low - marginBelow && Doubles.max(wanted) <= high + margin) {
      return coefficients;
    }
    double[] safe = samples.evaluation().apply(values);
    double share = 1;
    for (int k = 0; k < wanted.length; k++) {
      double allowed = Doubles.constrainToRange(wanted[k], low, high);
      if (allowed != wanted[k] && wanted[k] != safe[k]) {
        share = Math.min(share, Math.max(0, (allowed - safe[k]) / (wanted[k] - safe[k])));
      }
    }
    return Vectors.plusMultiple(values, share, Vectors.difference(coefficients, values));
  }
}
