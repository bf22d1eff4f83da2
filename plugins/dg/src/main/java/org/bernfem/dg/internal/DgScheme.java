package org.bernfem.dg.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.InitialValues;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.local.StepLevels;
import org.bernfem.dg.internal.pairs.StepRates;
import org.bernfem.dg.internal.rate.Fluxes;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.rate.LawTerms;
import org.bernfem.dg.internal.settings.DefaultLimiters;
import org.bernfem.dg.internal.settings.GradientChoice;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.dg.internal.settings.StepRule;
import org.bernfem.dg.internal.settings.VolumeFlux;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.cells.CellSteps;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.law.LawServices;

/** The scheme {@code dg}: its settings, and the operator that they describe. */
@Cite(
    "Kirby, \"Efficient discontinuous Galerkin finite element methods via Bernstein polynomials\"")
public final class DgScheme implements Scheme {
  /**
   * A stiff source's correction shrinks the stable steps of ssprk2 and ssprk3 by a factor below
   * this.
   */
  private static final double WITH_STIFF_SOURCE = 1.2;

  record Settings(
      @Setting(
              help = "The polynomial degree.",
              byDefault = "2",
              atLeast = 0,
              atMost = DiscreteSpace.MAX_DEGREE)
          int degree,
      @Setting(
              help = "A degree for each direction of a box or prism, in place of 'degree'.",
              atLeast = 0,
              atMost = DiscreteSpace.MAX_DEGREE)
          Optional<List<Integer>> degrees,
      @Setting(help = "The numerical flux on faces.", byDefault = "lax-friedrichs")
          NumericalFlux flux,
      @Setting(help = "A symmetric two-point flux for the volume terms on boxes, such as ranocha.")
          Optional<NumericalFlux> volumeFlux,
      @Setting(
              help = "The limiters, in the order in which they act; [] is plain DG.",
              defaultFrom = DefaultLimiters.class)
          List<Limiter> limiters,
      @Setting(help = "Hard bounds [low, high] for a scalar.") Optional<List<Double>> bounds,
      @Setting(help = GradientChoice.HELP) Optional<SparseGradient> gradient,
      @Setting(help = StepRule.HELP, byDefault = "stable") StepRule stepBound) {}

  private final Settings settings;
  private final LawServices services;
  private final List<Integer> degrees;
  private final PairLimiting limiting;
  private final Optional<Vec> atmosphere;
  private final double start;
  private final IntToDoubleFunction hiddenRange;

  DgScheme(Settings settings, LawServices services, InitialValues initial) {
    this.settings = settings;
    this.services = services;
    Requirements requires = new Requirements("dg", services);
    degrees =
        settings
            .degrees()
            .orElse(Collections.nCopies(services.mesh().dimension(), settings.degree()));
    if (degrees.size() != services.mesh().dimension()) {
      throw new InputException(
          "'degrees' needs one entry for each of the mesh's "
              + services.mesh().dimension()
              + " dimensions");
    }
    if (degrees.contains(0)) {
      services.balance().refuse("'dg' of degree 0");
    }
    // Refuses degrees that a shape cannot have.
    IntStream.range(0, services.mesh().cellCount())
        .mapToObj(services.mesh()::shape)
        .distinct()
        .forEach(this::element);
    settings.volumeFlux().ifPresent(flux -> VolumeFlux.requireFit(flux, services, degrees));
    if (Rings.of(services.law())) {
      Rings.requireHalfPlane(services.mesh(), services.ranks());
      if (settings.volumeFlux().isPresent()) {
        throw new InputException(
            "a 'volume_flux' has points on the axis, where a ring has no mass; leave it out of an axisymmetric flow");
      }
    }
    hiddenRange =
        services.mesh() instanceof AdaptiveMesh adaptive
            ? services.balance().hiddenRange(adaptive, this::element)
            : cell -> 0;
    start = initial.time();
    atmosphere = RestingRate.atmosphere(services, initial, Collections.max(degrees));
    limiting = requires.pairAndStateLimiters(settings.limiters(), settings.bounds());

    if (limiting.chain().sensor().isPresent() && !services.device().isProcessor()) {
      throw new InputException(
          "the limiter 'smooth-bounds' looks for troubled cells in plain Java, which the device '"
              + services.device().name()
              + "' cannot run; take the default limiters, 'local-bounds', or --device cpu");
    }
  }

  private Element element(Shape shape) {
    return services.elements().of(shape, degrees);
  }

  /** Both cover about as much time in a stage. The second keeps up with a higher order in space. */
  @Override
  public Optional<String> preferredIntegrator() {
    boolean isStiff = services.law().ability(HasStiffSource.class).isPresent();
    return Optional.of(isStiff || Collections.max(degrees) < 3 ? "ssprk43" : "ssprk104");
  }

  @Override
  public boolean takesTerm(Class<?> ability) {
    return true;
  }

  @Override
  public boolean adapts() {
    return true;
  }

  @Override
  public boolean runsOnDevices() {
    return true;
  }

  @Override
  public Operator operator() {
    return operator(Optional.empty(), /* hasCellSteps= */ false);
  }

  @Override
  public Operator operatorWithCellSteps() {
    return operator(
        Optional.empty(),
        !limiting.checksPoints()
            && limiting.chain().sensor().isEmpty()
            && services.law().ability(HasStiffSource.class).isEmpty());
  }

  /** A shore that crosses the border of two levels would make every long step fail. */
  @Override
  public Operator operatorWithLocalSteps(TimeIntegrator integrator) {
    return MonolithicOperator.allowLocalSteps(limiting)
            && services.balance().equals(Balance.NONE)
            && !LawTerms.needsOneStep(services.law())
        ? operator(
            StepLevels.of(services.mesh(), services.ranks(), services.workers(), integrator),
            /* hasCellSteps= */ false)
        : operator();
  }

  private Operator operator(Optional<StepLevels> levels, boolean hasCellSteps) {
    LimiterChain chain = limiting.chain();

    DiscreteSpace plain =
        DiscreteSpace.of(
            services,
            limiting.positive(),
            this::element,
            MonolithicOperator.mostLanes(chain),
            cell -> levels.isPresent() ? levels.get().zone(cell) : 0);
    DiscreteSpace space = settings.volumeFlux().isPresent() ? plain.atLobattoPoints() : plain;
    Fluxes fluxes = new Fluxes(settings.flux(), settings.volumeFlux());
    atmosphere.ifPresent(
        formulas -> space.stage().setRestingRate(RestingRate.of(space, fluxes, formulas, start)));
    if (hasCellSteps) {
      space.stage().setCellSteps(new CellSteps(space, StepRates.REACTION));
    }
    GalerkinPasses passes =
        new GalerkinPasses(
            space,
            fluxes,
            GradientChoice.of(settings.gradient(), chain),
            (cells, galerkin) -> galerkin);
    double radius =
        services.law().ability(HasStiffSource.class).isPresent() ? WITH_STIFF_SOURCE : 1;
    return new MonolithicOperator(
        passes, limiting, settings.stepBound().radiusFactor(radius), levels, hiddenRange);
  }
}
