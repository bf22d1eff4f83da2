package org.bernfem.continuous.internal.fct;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.continuous.internal.galerkin.GradientRecovery;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.AllRanks;

/**
 * The scheme {@code cg-fct}, of Lohmann, Kuzmin, Shadid and Mabuza, "Flux-corrected transport
 * algorithms for continuous Galerkin methods based on high order Bernstein finite elements".
 */
@Cite(
    "Lohmann, Kuzmin, Shadid and Mabuza, \"Flux-corrected transport algorithms for continuous Galerkin methods based on high order Bernstein finite elements\"")
public final class FctScheme implements Scheme {
  /** Each cell stores a dense matrix, whose entries kernels address one by one. */
  private static final int MOST_FUNCTIONS = 256;

  /** The low-order scheme. */
  enum Upwinding {
    /** Discrete upwinding of the element matrix, (13). It worsens with the degree. */
    ELEMENT,
    /** The same after lumping it like the mass matrix, (20). */
    SUBCELL,
    /** That with the diffusion (24). */
    SUBCELL_RUSANOV
  }

  /** The nodes whose predicted values bound a node. */
  enum Stencil {
    ELEMENT,
    SUBCELL
  }

  /** The second derivatives that show a smooth extremum. */
  enum Indicator {
    NONE,
    DETERMINANT,
    DIRECTIONS
  }

  /** The high-order dissipation. */
  enum Dissipation {
    /** By the recovered gradient, (56). */
    GRADIENT,
    /** SUPG with a projected time derivative, (55). */
    STREAMLINE,
    /** SUPG, (54). */
    SUPG
  }

  record Settings(
      @Setting(help = "The polynomial degree.", byDefault = "2", atLeast = 1, atMost = 15)
          int degree,
      @Setting(
              help = "The element limiters; [] is the high-order scheme.",
              byDefault = "['clip-and-scale']")
          List<Limiter> limiters,
      @Setting(help = "The low-order scheme.", byDefault = "subcell") Upwinding upwinding,
      @Setting(help = "The nodes whose low-order values bound a node.", byDefault = "element")
          Stencil stencil,
      @Setting(help = "Limits each subcell's contributions by themselves.", byDefault = "false")
          boolean subcells,
      @Setting(
              help =
                  "Shares a node's room among its cells by their contributions, and not by their masses.",
              byDefault = "false")
          boolean zalesak,
      @Setting(
              help =
                  "Frees smooth extrema from their bounds, by the Hessian's determinant or its diagonal.",
              byDefault = "none")
          Indicator indicator,
      @Setting(
              help =
                  "Without it, nodes on the boundary have no bounds, and a monotone profile keeps its order there.",
              byDefault = "true")
          boolean limitBoundary,
      @Setting(help = GradientRecovery.HELP, byDefault = "0.1", atLeast = 0, atMost = 1)
          double stabilisation,
      @Setting(help = "The form of that dissipation.", byDefault = "gradient")
          Dissipation dissipation,
      @Setting(help = Continuity.TOLERANCE_HELP, byDefault = "1e-3", atLeast = 1e-15, atMost = 0.1)
          double massTolerance,
      @Setting(
              help = "The relative error of the low-order step, up to which the bounds hold.",
              byDefault = "1e-14",
              atLeast = 1e-15)
          double tolerance) {}

  private final Settings settings;
  private final LawServices services;
  private final SolveLog log;
  private final Vec velocity;
  private final List<ElementLimiter> limiters;

  FctScheme(Settings settings, LawServices services, SolveLog log) {
    this.settings = settings;
    this.log = log;
    this.services = services;
    Requirements requires = new Requirements("cg-fct", services);
    velocity = requires.velocity("du/dt + div(v u) = 0");
    limiters = requires.elementLimiters(settings.limiters());
    if (velocity.symbols().contains("material")) {
      throw requires.refusal(
          "needs a continuous velocity, and this one depends on the material; take 'dg' or 'cg'");
    }
    if (settings.indicator() != Indicator.NONE && settings.degree() == 1) {
      throw new InputException(
          "'indicator' reads second derivatives, so it needs a degree of at least 2");
    }
  }

  @Override
  public Operator operator() {
    DiscreteSpace space = DiscreteSpace.of(services, List.of(), settings.degree());
    boolean isTooLarge =
        space.layout().groups().stream().anyMatch(group -> group.element().size() > MOST_FUNCTIONS);
    if (new AllRanks(space.ranks()).any(isTooLarge)) {
      throw new InputException(
          "the scheme 'cg-fct' takes cells of at most %s functions; lower the degree, or take 'residual-distribution'"
              .formatted(MOST_FUNCTIONS));
    }
    GalerkinPasses passes = new GalerkinPasses(space, this::upwindFlux);
    Continuity continuity = new Continuity(passes, settings.massTolerance());
    return new FctOperator(passes, continuity, velocity, settings, limiters, log);
  }

  private Vec upwindFlux(State left, State right, Vec normal) {
    Expr speed = left.place().evaluate(velocity).dot(normal);
    return left.values().times(speed.max(0)).plus(right.values().times(speed.min(0)));
  }
}
