package org.bernfem.weak.internal.characteristics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.NormalJumps;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.time.Trajectory;
import org.bernfem.weak.internal.cg.CgScheme;
import org.bernfem.weak.internal.form.FormServices;
import org.bernfem.weak.internal.mixed.PatternOperator;

/**
 * The scheme {@code characteristics}, of El-Amrani, El-Kacimi, Khouya and Seaid, "Bernstein-Bézier
 * Galerkin-Characteristics Finite Element Method for Convection-Diffusion Problems". The convection
 * is followed back in time, and what is left goes to the scheme {@code cg}.
 */
@Cite(
    "El-Amrani, El-Kacimi, Khouya and Seaid, \"Bernstein-Bézier Galerkin-Characteristics Finite Element Method for Convection-Diffusion Problems\"")
public final class CharacteristicsScheme implements Scheme {
  /** What a trajectory from outside the mesh carries. */
  enum Inflow {
    CROSSING,
    EXTENDED
  }

  record Settings(
      @Setting(
              help = "The polynomial degree.",
              byDefault = "4",
              atLeast = 1,
              atMost = CgScheme.MAX_DEGREE)
          int degree,
      @Setting(
              help = "The quadrature points in each direction; without it, the degree plus two.",
              atLeast = 2,
              atMost = 80)
          Optional<Integer> points,
      @Setting(help = "How departure points are found.") Trajectory trajectory,
      @Setting(
              help =
                  "A trajectory from outside takes the boundary's data where and when it crosses, or their formula at its departure point.",
              byDefault = "crossing")
          Inflow inflow,
      @Setting(help = "The solver of linear systems.", byDefault = "condensed") LinearSolver solver,
      @Setting(
              help = "Without [time]: the CFL number of the steps toward the steady state.",
              byDefault = "3",
              above = 0)
          double steadyCfl,
      @Setting(
              help = "Without [time]: the relative rate of change, in L1, at which they stop.",
              byDefault = "1e-6",
              above = 0)
          double steadyTolerance,
      @Setting(help = "Without [time]: the most steps.", byDefault = "100000", atLeast = 1)
          int steadySteps) {}

  private static final double NEWTON_TOLERANCE = 1e-10;
  private static final int NEWTON_STEPS = 50;

  private final Settings settings;
  private final Convection convection;
  private final Boundaries boundaries;
  private final Warnings warnings;
  private final CgScheme remainder;

  CharacteristicsScheme(
      Settings settings, Equation equation, FormServices services, Device device) {
    PatternOperator.requireOneRank(services.ranks());
    this.settings = settings;
    boundaries = services.boundaries();
    warnings = services.warnings();
    convection = new Convection(equation, services.mesh().dimension());
    requireSmoothTransport(equation, services);
    int degree = settings.degree();
    var galerkin =
        new CgScheme.Settings(
            degree,
            Optional.empty(),
            settings.points(),
            settings.solver(),
            NEWTON_TOLERANCE,
            NEWTON_STEPS,
            0);
    FormServices own = convection.diffuses() ? services : services.with(new Open());
    remainder = new CgScheme(galerkin, convection, own, device);
  }

  /** Values are carried unchanged, which conserves only while they and the velocity are smooth. */
  private void requireSmoothTransport(Equation equation, FormServices services) {
    if (convection.isNonlinear() && !convection.diffuses()) {
      services
          .warnings()
          .add(
              "The scheme 'characteristics' solves a nonlinear law only while its solution is smooth; if a shock forms, or data enter a state at rest, take the scheme 'dg'");
    }
    if (equation instanceof ConservationLaw && !convection.isNonlinear()) {
      Optional<double[]> jump = NormalJumps.find(services.mesh(), convection.velocity(), 0);
      if (jump.isPresent()) {
        throw new InputException(
            "the scheme 'characteristics' cannot conserve across a jump of the velocity, as at %s; take the scheme 'dg'"
                .formatted(Arrays.toString(jump.get())));
      }
    }
  }

  @Override
  public boolean findsSteadyStates() {
    return true;
  }

  @Override
  public boolean takesOwnSteps() {
    return true;
  }

  @Override
  public Operator operator() {
    return new CharacteristicsOperator(
        settings, convection, boundaries, remainder.operator(), warnings);
  }

  /** Without diffusion, data act only on the trajectories that enter. */
  private static final class Open implements Boundaries, WeakCondition {
    @Override
    public BoundaryCondition at(int cell, int face) {
      return this;
    }

    @Override
    public List<BoundaryCondition> all() {
      return List.of(this);
    }
  }
}
