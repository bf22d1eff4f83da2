package org.bernfem.weak.internal.cg;

import java.util.Optional;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Spectrum;
import org.bernfem.weak.internal.form.Moment;

/**
 * Estimates {@link Survey#spectralRadius}. That takes many solves, so a changing Jacobian is
 * watched by one product a step, and the estimate is kept while that stays about the same.
 */
final class SpectralRadius {
  private static final int ARNOLDI_STEPS = 16;

  /** A Jacobian that changes has its spectrum estimated again after this many steps at most. */
  private static final int STEPS_BETWEEN_ESTIMATES = 50;

  /** It has at once if its size changes by this share. */
  private static final double NOTABLE_CHANGE = 0.1;

  /**
   * By the convention of {@link TimeIntegrator#stabilityLimit}, for eigenvalues that may be
   * imaginary.
   */
  private static final double IMAGINARY_FACTOR = 1.5;

  private final Discretization scheme;
  private final FormProblem steady;
  private final FormProblem mass;
  private final double[] noise;
  private final double[] lumpedMasses;
  private double radius;
  private double sizeAtEstimate;
  private long requests;

  SpectralRadius(Discretization scheme, FormProblem steady, FormProblem mass) {
    this.scheme = scheme;
    this.steady = steady;
    this.mass = mass;
    noise = mass.cleared(scheme.space().noise(scheme.width()));
    lumpedMasses = scheme.lumpedMasses();
  }

  /** It is collective. */
  double at(Moment moment, double[] unknowns) {
    long earlier = requests++;
    if (earlier > 0 && steady.isConstant()) {
      return radius;
    }
    steady.linearize(moment, unknowns);
    double size = jacobianSize();
    boolean isSimilar = Math.abs(size - sizeAtEstimate) <= NOTABLE_CHANGE * sizeAtEstimate;
    if (!isSimilar || earlier % STEPS_BETWEEN_ESTIMATES == 0) {
      sizeAtEstimate = size;
      mass.linearize(moment, unknowns);
      double largest = largestEigenvalue();
      if (scheme.hasInertia()) {
        radius = IMAGINARY_FACTOR * Math.sqrt(largest);
      } else {
        radius = steady.isSymmetric() ? largest : IMAGINARY_FACTOR * largest;
      }
    }
    return radius;
  }

  /** The greatest rate that noise brings about, with the lumped mass. */
  private double jacobianSize() {
    double[] image = steady.times(noise);
    int width = scheme.width();
    double greatest = 0;
    for (int entry = 0; entry < scheme.space().ownedSize() * width; entry++) {
      greatest = Math.max(greatest, Math.abs(image[entry]) / lumpedMasses[entry / width]);
    }
    return new AllRanks(scheme.space().ranks()).max(greatest);
  }

  private double largestEigenvalue() {
    double[] zero = scheme.domain().newVector();
    LinearOperator rate =
        (input, output) -> {
          double[] load = steady.times(input);
          steady.requireFinite(load);
          double[] image = mass.solve(Optional.of("step bound"), load, zero);
          System.arraycopy(image, 0, output, 0, output.length);
        };
    return Spectrum.radius(
        rate, (u, v) -> scheme.space().dot(u, mass.times(v), scheme.width()), noise, ARNOLDI_STEPS);
  }
}
