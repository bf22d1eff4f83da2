package org.bernfem.reproduce.elastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.hipparchus.complex.Complex;

/**
 * The exact fields of Benatia et al., (5.4) to (5.7) and appendix A: series of the potentials of P
 * and S waves round a circle of radius 1. Inside it is aluminium, and outside a material that may
 * be stiffer.
 */
final class CircularWave {
  private static final double DENSITY = 2700;
  private static final double MU = 69e9 / (2 * 1.32);
  private static final double LAMBDA = 69e9 * 0.32 / (1.32 * 0.36);

  /** What lies in the circle. */
  enum Obstacle {
    CAVITY,
    RIGID,
    INCLUSION
  }

  record Settings(
      @Setting(help = "What lies in the circle.") Obstacle obstacle,
      @Setting(help = "Whether the wave that enters, or that the cavity sends, is an S wave.")
          boolean shear,
      @Setting(help = "The frequency.") double frequency,
      @Setting(help = "How much faster waves are outside the circle.") double contrast,
      @Setting(help = "The highest order, over the wave number of S waves in aluminium.")
          double reach) {}

  /** One potential's series: of an S or a P wave, in Hankel or in Bessel functions. */
  private record Potential(boolean isShear, boolean isOutgoing, boolean isInside) {}

  private final Settings settings;
  private final int highest;
  private final Map<Potential, Complex[]> series = new LinkedHashMap<>();

  CircularWave(Settings settings) {
    this.settings = settings;
    highest = (int) (settings.reach() * waveNumber(new Potential(true, false, true)));
    if (settings.obstacle() == Obstacle.CAVITY) {
      series.put(new Potential(settings.shear(), true, false), new Complex[] {Complex.ONE});
      return;
    }
    Potential incident = new Potential(settings.shear(), false, false);
    List<Potential> unknown =
        new ArrayList<>(
            List.of(new Potential(false, true, false), new Potential(true, true, false)));
    if (settings.obstacle() == Obstacle.INCLUSION) {
      unknown.addAll(List.of(new Potential(false, false, true), new Potential(true, false, true)));
    }
    Stream.concat(Stream.of(incident), unknown.stream())
        .forEach(potential -> series.put(potential, new Complex[highest + 1]));
    for (int m = 0; m <= highest; m++) {
      match(m, incident, unknown);
    }
  }

  /**
   * Makes the displacement, and for an inclusion the traction, continuous. Columns are scaled, as H
   * and J drift apart.
   */
  private void match(int m, Potential incident, List<Potential> unknown) {
    Complex amplitude =
        List.of(Complex.ONE, Complex.I, Complex.MINUS_ONE, Complex.MINUS_I)
            .get(m % 4)
            .multiply(m == 0 ? 1 : 2);
    series(incident)[m] = amplitude;
    int size = unknown.size();
    double[][] matrix = new double[2 * size][2 * size];
    double[] scales = new double[size];
    double[] side = new double[2 * size];
    Complex[] given = onCircle(incident, m);
    for (int column = 0; column < size; column++) {
      Complex[] own = onCircle(unknown.get(column), m);
      scales[column] = (unknown.get(column).isInside() ? -1 : 1) / (own[0].norm() + own[1].norm());
      for (int row = 0; row < size; row++) {
        Complex entry = own[row].multiply(scales[column]);
        matrix[row][column] = entry.getReal();
        matrix[row][size + column] = -entry.getImaginary();
        matrix[size + row][column] = entry.getImaginary();
        matrix[size + row][size + column] = entry.getReal();
      }
      side[column] = -given[column].getReal();
    }
    double[] solution = Dense.apply(DenseFactors.inverse(matrix), side);
    for (int k = 0; k < size; k++) {
      series(unknown.get(k))[m] =
          new Complex(solution[k], solution[size + k])
              .multiply(amplitude)
              .multiply(Math.abs(scales[k]));
    }
  }

  private Complex[] series(Potential potential) {
    return Objects.requireNonNull(series.get(potential));
  }

  /** With stresses of the displacements' size. */
  private Complex[] onCircle(Potential potential, int m) {
    Complex[] terms = terms(potential, m, 1, new CylinderFunctions(waveNumber(potential), highest));
    Arrays.setAll(terms, k -> k < 2 ? terms[k] : terms[k].divide(MU * (1 + highest)));
    return terms;
  }

  private double stiffness(Potential potential) {
    return potential.isInside() ? 1 : settings.contrast() * settings.contrast();
  }

  private double waveNumber(Potential potential) {
    double modulus = stiffness(potential) * (potential.isShear() ? MU : LAMBDA + 2 * MU);
    return 2 * Math.PI * settings.frequency() * Math.sqrt(DENSITY / modulus);
  }

  /** The radial factors of u_r, u_θ, σ_rr, σ_rθ and σ_rr + σ_θθ. */
  private Complex[] terms(Potential potential, int order, double r, CylinderFunctions functions) {
    double k = waveNumber(potential);
    double mu = stiffness(potential) * MU;
    double lambda = stiffness(potential) * LAMBDA;
    double m = settings.shear() ? order : -order;
    Complex z = functions.value(order, potential.isOutgoing());
    Complex slope = functions.derivative(order, potential.isOutgoing()).multiply(k);
    Complex curvature = z.multiply(m * m / (r * r) - k * k).subtract(slope.divide(r));
    Complex twist = slope.subtract(z.divide(r)).multiply(2 * mu * m / r);
    return potential.isShear()
        ? new Complex[] {
          z.multiply(-m / r),
          slope.negate(),
          twist.negate(),
          curvature.multiply(2).add(z.multiply(k * k)).multiply(-mu),
          Complex.ZERO
        }
        : new Complex[] {
          slope,
          z.multiply(m / r),
          curvature.multiply(2 * mu).subtract(z.multiply(lambda * k * k)),
          twist,
          z.multiply(-2 * (lambda + mu) * k * k)
        };
  }

  /** The real parts of u_x, u_y, σ_xx, σ_xy and σ_yy, and then the imaginary ones. */
  double[] at(double x, double y, boolean isInside) {
    double r = Math.hypot(x, y);
    double angle = Math.atan2(y, x);
    double[][] polar = new double[2][5];
    series.forEach(
        (potential, coefficients) -> {
          if (potential.isInside() == isInside) {
            add(potential, coefficients, r, angle, polar);
          }
        });
    return Dense.flat(Dense.rows(polar, part -> cartesian(part, x / r, y / r)));
  }

  private void add(
      Potential potential, Complex[] coefficients, double r, double angle, double[][] polar) {
    CylinderFunctions functions = new CylinderFunctions(waveNumber(potential) * r, highest);
    for (int m = 0; m < coefficients.length; m++) {
      Complex[] terms = terms(potential, m, r, functions);
      double sine = Math.sin(m * angle);
      double cosine = Math.cos(m * angle);
      for (int k = 0; k < terms.length; k++) {
        Complex term = terms[k].multiply(coefficients[m]);
        double angular = (k % 2 == 0) == settings.shear() ? sine : cosine;
        polar[0][k] += angular * term.getReal();
        polar[1][k] += angular * term.getImaginary();
      }
    }
  }

  private static double[] cartesian(double[] polar, double c, double s) {
    double radial = polar[2];
    double shear = polar[3];
    double hoop = polar[4] - radial;
    return new double[] {
      c * polar[0] - s * polar[1],
      s * polar[0] + c * polar[1],
      c * c * radial - 2 * c * s * shear + s * s * hoop,
      c * s * (radial - hoop) + (c * c - s * s) * shear,
      s * s * radial + 2 * c * s * shear + c * c * hoop
    };
  }

  /** Where a variable stands in {@link #at}. The stresses on its axis follow two places later. */
  static int displacement(int variable) {
    return variable < 2 ? variable : variable + 3;
  }

  double outerWavelength(boolean isShear) {
    return 2 * Math.PI / waveNumber(new Potential(isShear, true, false));
  }
}
