package org.bernfem.continuous.internal.dgentropy;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.LawServices;

/**
 * The scheme {@code dg-entropy}, of Kuzmin, "Entropy stabilization and property-preserving limiters
 * for discontinuous Galerkin discretizations of nonlinear hyperbolic equations".
 */
@Cite(
    "Kuzmin, \"Entropy stabilization and property-preserving limiters for discontinuous Galerkin discretizations of nonlinear hyperbolic equations\"")
public final class DgEntropyScheme implements Scheme {
  /** A matrix of the slopes' products. */
  enum Product {
    /** The L2 product, (38). */
    CONSISTENT,
    /** Its diagonal in the Taylor basis, (39) and (42). */
    DIAGONAL,
    /** The lumped one of the Bernstein basis, Remark 2. */
    NODAL
  }

  /** The moments of a face's flux that its correction factor acts on. */
  enum Moments {
    ALL,
    MEAN
  }

  record Settings(
      @Setting(
              help = "The polynomial degree, which is 1.",
              byDefault = "1",
              atLeast = 1,
              atMost = 1)
          int degree,
      @Setting(help = "The numerical flux on faces.", byDefault = "lax-friedrichs")
          NumericalFlux flux,
      @Setting(
              help = "The pair limiters of the fluxes between averages.",
              byDefault = "['local-bounds', 'entropy']")
          List<Limiter> limiters,
      @Setting(
              help = "The element limiters of the slopes; 'scale' is the vertex-based one.",
              byDefault = "['scale']")
          List<Limiter> slopeLimiters,
      @Setting(
              help =
                  "With the limiter 'entropy', damps the slopes as far as each cell's entropy inequality needs.",
              byDefault = "true")
          boolean entropyViscosity,
      @Setting(help = "The form of that damping.", byDefault = "consistent") Product dissipation,
      @Setting(
              help =
                  "The mass matrix of the slopes. Only 'consistent' is of second order on triangles.",
              byDefault = "consistent")
          Product mass,
      @Setting(help = "'mean' leaves the slopes the unlimited fluxes.", byDefault = "all")
          Moments limitedMoments,
      @Setting(
              help = "Plots the lumped L2 projection onto continuous functions.",
              byDefault = "false")
          boolean continuousOutput) {}

  private final Settings settings;
  private final LawServices services;
  private final PairLimiting limiting;
  private final List<ElementLimiter> slopeLimiters;

  DgEntropyScheme(Settings settings, LawServices services) {
    this.settings = settings;
    this.services = services;
    Requirements requires = new Requirements("dg-entropy", services);
    limiting = requires.pairLimitersWithoutSensor(settings.limiters(), Optional.empty());
    requires.scalarLaw("dg");
    slopeLimiters = requires.elementLimiters(settings.slopeLimiters());
  }

  @Override
  public Operator operator() {
    DiscreteSpace space = DiscreteSpace.of(services, limiting.positive(), 1);
    return new DgEntropyOperator(
        new GalerkinPasses(space, settings.flux()), settings, limiting.chain(), slopeLimiters);
  }
}
