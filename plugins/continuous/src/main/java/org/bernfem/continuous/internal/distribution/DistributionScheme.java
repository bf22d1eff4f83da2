package org.bernfem.continuous.internal.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.space.internal.passes.SharedNodes;

/** The scheme {@code residual-distribution}: its settings, and the operator that they describe. */
@Cite(
    "Hajduk, Kuzmin, Kolev and Abgrall, \"Matrix-free subcell residual distribution for Bernstein finite elements: Low-order schemes and FCT\"")
public final class DistributionScheme implements Scheme {
  /** How the Galerkin time derivative in the antidiffusive contributions is found. */
  enum TimeDerivative {
    /** Exact at low degrees, and the series at high ones. */
    AUTO,
    /** By the cell's mass solve (69). */
    EXACT,
    /** By the truncated series (70), which needs only products with the mass matrix. */
    SERIES;

    /**
     * At a jump the exact derivative's coefficients alternate, with a size that grows exponentially
     * with the degree. Clipped, they are noise: from degree 7 it is worse than no correction.
     */
    private static final int HIGHEST_EXACT_DEGREE = 3;

    boolean isSeriesAt(int degree) {
      return this == SERIES || (this == AUTO && degree > HIGHEST_EXACT_DEGREE);
    }
  }

  record Settings(
      @Setting(help = "The polynomial degree.", byDefault = "2", atLeast = 1, atMost = 15)
          int degree,
      @Setting(
              help = "Takes continuous elements, in place of discontinuous ones.",
              byDefault = "false")
          boolean continuous,
      @Setting(help = "The bound-preserving low-order scheme.", byDefault = "subcell-distribution")
          LowOrderScheme lowOrder,
      @Setting(
              help =
                  "The largest factor by which a subcell scheme scales its subcells' fluctuations. A larger one smears less and needs shorter steps.",
              byDefault = "10",
              atLeast = 1)
          double failsafe,
      @Setting(
              help =
                  "The element limiters, in the order in which they act; [] is the low-order scheme.",
              byDefault = "['clip-and-scale']")
          List<Limiter> limiters,
      @Setting(
              help = "How the target's time derivative is found; 'auto' is exact up to degree 3.",
              byDefault = "auto")
          TimeDerivative timeDerivative,
      @Setting(
              help = "The highest power in the series for the time derivative.",
              byDefault = "1",
              atLeast = 0,
              atMost = 100)
          int seriesOrder,
      @Setting(
              help =
                  "Solves du/dt + v.grad(u) = 0 even where the velocity compresses, which then conserves nothing.",
              byDefault = "false")
          boolean advective) {}

  private final Settings settings;
  private final LawServices services;
  private final Vec velocity;
  private final List<ElementLimiter> limiters;

  DistributionScheme(Settings settings, LawServices services) {
    this.settings = settings;
    this.services = services;
    Requirements requires = new Requirements("residual-distribution", services);
    velocity = requires.velocity("du/dt + v.grad(u) = 0");
    if (!settings.advective()) {
      requires.noDivergence(velocity);
    }
    limiters = requires.elementLimiters(settings.limiters());
  }

  @Override
  public Operator operator() {
    DiscreteSpace space = DiscreteSpace.of(services, List.of(), settings.degree());
    Optional<JoinedRates> joined =
        settings.continuous() ? Optional.of(JoinedRates.on(space.layout())) : Optional.empty();
    SharedNodes nodes = new SharedNodes(space);
    NodeField bounds = nodes.newField(2);
    List<CellStage> stages = new ArrayList<>();
    for (CellGroup group : space.layout().groups()) {
      CellProgram cells = new CellProgram(space, group, SparseGradient.SKEW_SYMMETRIC);
      stages.add(new CellStage(cells, velocity, settings, limiters, joined, bounds));
    }
    Passes<CellStage> passes = new Passes<>(stages);
    return new DistributionOperator(
        passes, bounds, joined.map(rates -> new ContinuousForm(passes, nodes, rates, settings)));
  }
}
