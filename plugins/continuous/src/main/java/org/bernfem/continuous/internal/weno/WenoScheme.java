package org.bernfem.continuous.internal.weno;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.continuous.internal.galerkin.GradientRecovery;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.dg.internal.settings.StepRule;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * The scheme {@code cg-weno}, of Kuzmin, Hajduk and Vedral, "A matrix-free convex limiting
 * framework for continuous Galerkin methods with nonlinear stabilization".
 */
@Cite(
    "Kuzmin, Hajduk and Vedral, \"A matrix-free convex limiting framework for continuous Galerkin methods with nonlinear stabilization\"")
public final class WenoScheme implements Scheme {
  /** Beyond this, the monomials of the sensor lose too many digits. */
  private static final int MOST_SENSED_DEGREE = 8;

  /** Where the smoothness γ of a cell comes from. */
  enum Sensor {
    WENO,
    /** γ = 1, the linear high-order stabilisation. */
    SMOOTH,
    /** γ = 0, that of Lax and Friedrichs. */
    ROUGH
  }

  /** The scheme that a cell has where no limiter acts. */
  enum Target {
    /** The stabilised Galerkin scheme (10). */
    GALERKIN,
    /**
     * (55), with the low-order rates in the mass term. It is of second order, and solves nothing.
     */
    LUMPED
  }

  /** How the intermediate cell average is kept physical. */
  enum Averages {
    /** By the step of Lemma 1, which shrinks with the degree. */
    SUBCELL,
    /** By limiting the fluxes, at the macrocell's step (37). */
    LIMITED,
    /** By shortening the macrocell's step where that is needed, Remark 1. */
    ADAPTIVE
  }

  record Settings(
      @Setting(
              help = "The polynomial degree.",
              byDefault = "2",
              atLeast = 1,
              atMost = DiscreteSpace.MAX_DEGREE)
          int degree,
      @Setting(help = "The numerical flux on the boundary.", byDefault = "lax-friedrichs")
          NumericalFlux flux,
      @Setting(
              help =
                  "The element limiters; [] is the target. With any, positive quantities stay so.",
              byDefault = "['scale']")
          List<Limiter> limiters,
      @Setting(help = "Bounds [low, high] for a scalar, in place of local ones.")
          Optional<List<Double>> bounds,
      @Setting(
              help = "Bounds each variable by its range in the cells around a node.",
              defaultFrom = LocalBounds.class)
          boolean localBounds,
      @Setting(
              help = "The scheme where no limiter acts; 'lumped' is for degree 1.",
              byDefault = "galerkin")
          Target target,
      @Setting(help = "'smooth' and 'rough' take every cell for such.", byDefault = "weno")
          Sensor sensor,
      @Setting(
              help = "The sensor's exponent q; a larger one dissipates less.",
              byDefault = "1",
              atLeast = 1)
          double sensitivity,
      @Setting(
              help = "The linear WENO weight of each neighbour.",
              byDefault = "1e-3",
              above = 0,
              atMost = 0.2)
          double neighbourWeight,
      @Setting(help = "Also dissipates where the entropy residual is large.", byDefault = "false")
          boolean entropySensor,
      @Setting(help = "How the cell averages are kept physical.", byDefault = "subcell")
          Averages averages,
      @Setting(
              help = "For averages = 'limited', the pair limiters of the fluxes between cells.",
              byDefault = "['positivity']")
          List<Limiter> fluxLimiters,
      @Setting(help = Continuity.TOLERANCE_HELP, byDefault = "1e-4", atLeast = 1e-15, atMost = 0.1)
          double massTolerance,
      @Setting(help = StepRule.HELP, byDefault = "stable") StepRule stepBound) {
    double radiusFactor(int dimension) {
      return target == Target.LUMPED
          ? 0
          : stepBound.radiusFactor(GradientRecovery.stiffness(1, degree, dimension));
    }
  }

  /**
   * A system's variables make new extrema wherever waves meet. But a variable that may vanish, if
   * it is only kept positive, falls to nothing ahead of a front while its flux stays, and the step
   * collapses.
   */
  static final class LocalBounds implements Setting.Default {
    private final Equation equation;

    LocalBounds(Equation equation) {
      this.equation = equation;
    }

    @Override
    public String value() {
      return Boolean.toString(
          equation.variables().size() == 1 || Balance.of(equation).vanishing().isPresent());
    }
  }

  private final Settings settings;
  private final LawServices services;
  private final List<ElementLimiter> limiters;
  private final PairLimiting ofAverages;

  WenoScheme(Settings settings, LawServices services) {
    this.settings = settings;
    this.services = services;
    Requirements requires = new Requirements("cg-weno", services);
    requires.noFixedVariables();
    limiters = requires.elementLimiters(settings.limiters());
    ofAverages = requires.pairLimitersWithoutSensor(settings.fluxLimiters(), settings.bounds());
    boolean senses = settings.sensor() == Sensor.WENO && !Contributions.areDroppedBy(limiters);
    if (senses && settings.degree() > MOST_SENSED_DEGREE) {
      throw new InputException(
          "the WENO sensor takes degrees up to "
              + MOST_SENSED_DEGREE
              + "; take sensor = \"smooth\", or the scheme 'cg'");
    }
    if (senses
        && services.mesh().dimension() == 3
        && settings.neighbourWeight() >= 1.0 / Shape.HEXAHEDRON.faceCount()) {
      throw new InputException(
          "in 3D, 'neighbour_weight' must be below 1/6, or a cell's own weight is not positive");
    }
  }

  @Override
  public Operator operator() {
    List<Quantity> positive = PositiveQuantities.of(services.law(), services.mesh().dimension());
    GalerkinPasses passes =
        new GalerkinPasses(
            DiscreteSpace.of(services, positive, settings.degree()), settings.flux());
    return new WenoOperator(
        passes, new Continuity(passes, settings.massTolerance()), settings, ofAverages, limiters);
  }
}
