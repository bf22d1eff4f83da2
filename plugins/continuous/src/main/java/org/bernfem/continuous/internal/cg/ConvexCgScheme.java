package org.bernfem.continuous.internal.cg;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasSmoothSolutions;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.continuous.internal.galerkin.ContinuousTarget;
import org.bernfem.continuous.internal.galerkin.GradientRecovery;
import org.bernfem.continuous.internal.galerkin.Stabilisation;
import org.bernfem.dg.internal.MonolithicOperator;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.settings.DefaultLimiters;
import org.bernfem.dg.internal.settings.GradientChoice;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.dg.internal.settings.StepRule;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.LawServices;

/**
 * The scheme {@code cg} for a conservation law: continuous Galerkin with high-order dissipation,
 * limited on the pairs of DG.
 */
@Cite(
    "Hajduk, \"Improvements of algebraic flux-correction schemes based on Bernstein finite elements\"")
public final class ConvexCgScheme implements Scheme {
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
                  "The pair limiters, in the order in which they act; [] is the stabilised Galerkin scheme.",
              defaultFrom = Chain.class)
          List<Limiter> limiters,
      @Setting(help = "Hard bounds [low, high] for a scalar.") Optional<List<Double>> bounds,
      @Setting(help = GradientRecovery.HELP, byDefault = "0.25", atLeast = 0, atMost = 1)
          double stabilisation,
      @Setting(help = Continuity.TOLERANCE_HELP, byDefault = "1e-2", atLeast = 1e-15, atMost = 0.1)
          double massTolerance,
      @Setting(help = GradientChoice.HELP) Optional<SparseGradient> gradient,
      @Setting(help = StepRule.HELP, byDefault = "stable") StepRule stepBound) {}

  /**
   * Kinks tell too little to keep a scalar's range, so it gets a sensor that tries the stage.
   * Bounds alone let a nonconvex law converge to a wrong weak solution, so a nonlinear one gets the
   * entropy limiter too. Diffusion flows through nodes at their local bounds, which would then cost
   * an order.
   */
  record Chain(ConservationLaw law, Dimension dimension, Setting.Siblings siblings)
      implements Setting.Default {
    @Override
    public String value() {
      if (law.variables().size() > 1
          || law.ability(HasDiffusion.class).isPresent()
          || law.ability(HasSmoothSolutions.class).isPresent()) {
        return new DefaultLimiters(law, siblings).value();
      }
      return FluxAnalysis.isNonlinearScalar(law, dimension.count())
          ? "['smooth-bounds', 'entropy', 'positivity']"
          : "['smooth-bounds', 'positivity']";
    }
  }

  private final Settings settings;
  private final LawServices services;
  private final PairLimiting limiting;

  ConvexCgScheme(Settings settings, LawServices services) {
    this.settings = settings;
    this.services = services;
    Requirements requires = new Requirements("cg", services);
    limiting = requires.pairLimiters(settings.limiters(), settings.bounds());
  }

  /**
   * Without jumps, the interior penalty method is Galerkin's, with Nitsche's terms on the boundary.
   */
  @Override
  public boolean takesTerm(Class<?> ability) {
    return ability.equals(HasDiffusion.class) && services.law().variables().size() == 1;
  }

  @Override
  public Operator operator() {
    DiscreteSpace space =
        DiscreteSpace.of(
            services,
            limiting.positive(),
            shape -> services.elements().of(shape, settings.degree()),
            MonolithicOperator.mostLanes(limiting.chain()));
    double[] shares = space.layout().newArray(space.width());
    CellValues roughness = new CellValues(space, space.width());
    GalerkinPasses passes =
        new GalerkinPasses(
            space,
            settings.flux(),
            GradientChoice.of(settings.gradient(), limiting.chain()),
            (cells, galerkin) -> new SharedRate(cells, galerkin, shares, roughness));
    Continuity continuity = new Continuity(passes, settings.massTolerance());
    ContinuousTarget target = new ContinuousTarget(passes, continuity, passes.ownRates(), shares);
    Stabilisation stabilisation =
        settings.stabilisation() == 0
                && limiting.chain().sensor().isEmpty()
                && limiting.chain().indicated().isEmpty()
            ? Stabilisation.NONE
            : new GradientRecovery(
                passes,
                continuity,
                target.loads(),
                settings.stabilisation(),
                Optional.empty(),
                Optional.of(roughness));
    double stiffness =
        GradientRecovery.stiffness(
            settings.stabilisation(), settings.degree(), space.mesh().dimension());
    return new MonolithicOperator(
        passes,
        limiting,
        settings.stepBound().radiusFactor(stiffness),
        Optional.of(continuity),
        () -> target.compute(stabilisation));
  }
}
