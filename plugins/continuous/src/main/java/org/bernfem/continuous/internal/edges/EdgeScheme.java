package org.bernfem.continuous.internal.edges;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.edges.implicit.ImplicitSettings;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.LawServices;

/**
 * The scheme {@code cg-edges}: algebraic flux correction of linear continuous elements. It is that
 * of Kuzmin, Hajduk and Rupp, "Limiter-based entropy stabilization of semi-discrete and fully
 * discrete schemes for nonlinear hyperbolic problems", and of Moujaes and Kuzmin, "Monolithic
 * convex limiting and implicit pseudo-time stepping for calculating steady-state solutions of the
 * Euler equations".
 */
@Cite({
  "Kuzmin, Hajduk and Rupp, \"Limiter-based entropy stabilization of semi-discrete and fully discrete schemes for nonlinear hyperbolic problems\"",
  "Moujaes and Kuzmin, \"Monolithic convex limiting and implicit pseudo-time stepping for calculating steady-state solutions of the Euler equations\""
})
public final class EdgeScheme implements Scheme {

  /** What is done about the entropy that explicit time stepping produces. */
  enum StepEntropy {
    NONE,
    /** Each forward Euler stage is fixed, at the cost of the order. */
    EXPLICIT,
    /** Each step is redone implicitly. */
    IMPLICIT,
    /** The same, after stages in which the limiter 'entropy' does not act. */
    IMPLICIT_ONLY;

    boolean isImplicit() {
      return this == IMPLICIT || this == IMPLICIT_ONLY;
    }
  }

  /** The discrete gradient. The two differ between boundary nodes only. */
  enum Gradient {
    GALERKIN,
    SKEW_SYMMETRIC
  }

  record Settings(
      @Setting(help = "The polynomial degree, which is 1.", byDefault = "1") int degree,
      @Setting(
              help = "The pair limiters, in the order in which they act; [] is the target.",
              defaultFrom = Limiters.class)
          List<Limiter> limiters,
      @Setting(help = "Hard bounds [low, high] for a scalar.") Optional<List<Double>> bounds,
      @Setting(
              help = "The scheme that the edges have where no limiter acts.",
              byDefault = "stabilised")
          EdgeRate.Target target,
      @Setting(help = "A numerical flux for the edges, in place of 'target'; 'upwind' is Roe's.")
          Optional<NumericalFlux> flux,
      @Setting(help = "The discrete gradient.", byDefault = "galerkin") Gradient gradient,
      @Setting(
              help =
                  "The fix for the entropy that explicit steps produce. It needs the limiter 'entropy'.",
              byDefault = "none")
          StepEntropy stepEntropy,
      @Setting(
              help = "Lets that fix act only as far as the entropy residual is large.",
              byDefault = "false")
          boolean spareSmooth) {}

  /** The chain for a case that names none. A nonconvex scalar law needs the dissipative bound. */
  record Limiters(ConservationLaw law, Dimension dimension) implements Setting.Default {

    @Override
    public String value() {
      return FluxAnalysis.isNonlinearScalar(law, dimension.count())
          ? "['local-bounds', {type = 'entropy', bound = 'dissipative'}, 'positivity']"
          : "['local-bounds', 'positivity']";
    }
  }

  private final Settings settings;
  private final ImplicitSettings implicit;
  private final LawServices services;
  private final SolveLog log;
  private final PairLimiting limiting;

  EdgeScheme(Settings settings, ImplicitSettings implicit, LawServices services, SolveLog log) {
    this.settings = settings;
    this.implicit = implicit;
    this.log = log;
    this.services = services;
    Requirements requires = new Requirements("cg-edges", services);
    requires.noFixedVariables();
    limiting = requires.pairLimitersWithoutSensor(settings.limiters(), settings.bounds());
    requires.degreeOne(settings.degree(), "take 'cg' or 'cg-weno'");
    if (settings.stepEntropy() != StepEntropy.NONE && limiting.chain().entropyBound().isEmpty()) {
      throw new InputException("'step_entropy' needs the limiter 'entropy' among the limiters");
    }
    if (settings.stepEntropy().isImplicit()
        && services.law().ability(HasSource.class).isPresent()) {
      throw new InputException(
          "step_entropy = \"implicit\" would take this equation's source to first order only; take \"explicit\"");
    }
  }

  @Override
  public boolean findsSteadyStates() {
    return true;
  }

  @Override
  public Operator operator() {
    boolean isSkew = settings.gradient() == Gradient.SKEW_SYMMETRIC;
    return new EdgeOperator(new EdgeSpace(services, limiting, isSkew), settings, implicit, log);
  }
}
