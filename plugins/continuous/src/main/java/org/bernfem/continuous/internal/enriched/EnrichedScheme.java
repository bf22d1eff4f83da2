package org.bernfem.continuous.internal.enriched;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.continuous.internal.averages.LimitedAverages;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.settings.Requirements;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.LawServices;

/**
 * The scheme {@code enriched}, of Kuzmin, Lee and Yang, "Bound-preserving and entropy stable
 * enriched Galerkin methods for nonlinear hyperbolic equations".
 */
@Cite(
    "Kuzmin, Lee and Yang, \"Bound-preserving and entropy stable enriched Galerkin methods for nonlinear hyperbolic equations\"")
public final class EnrichedScheme implements Scheme {
  record Settings(
      @Setting(help = "The polynomial degree, which is 1.", byDefault = "1", atLeast = 1)
          int degree,
      @Setting(help = "The numerical flux on faces.", byDefault = "lax-friedrichs")
          NumericalFlux flux,
      @Setting(
              help =
                  "The pair limiters of the averages. The nodes keep bounds, or entropy, if these do; [] is the high-order scheme.",
              byDefault = "['local-bounds', {type = 'entropy', bound = 'central'}]")
          List<Limiter> limiters,
      @Setting(
              help = "The element limiters that do so for the nodes.",
              byDefault = "['clip-and-scale']")
          List<Limiter> nodeLimiters,
      @Setting(
              help =
                  "Whether the limiter 'entropy' acts on the nodes too, which costs accuracy in 2D.",
              byDefault = "true")
          boolean nodeEntropy,
      @Setting(
              help =
                  "'false' leaves the nodes on a boundary without bounds, so that none lags behind an inflow.",
              byDefault = "true")
          boolean limitBoundary,
      @Setting(help = "'fct' takes the bounds from a low-order step.", byDefault = "monolithic")
          LimitedAverages.Correction correction,
      @Setting(
              help = "Plots the flux-corrected remap, which is continuous and within bounds.",
              byDefault = "true")
          boolean continuousOutput,
      @Setting(
              help = "The element limiters of that remap; [] is the L2 projection.",
              byDefault = "['scale']")
          List<Limiter> remapLimiters) {}

  private final Settings settings;
  private final LawServices services;
  private final PairLimiting limiting;
  private final List<ElementLimiter> nodeLimiters = new ArrayList<>();
  private final List<ElementLimiter> remapLimiters;

  EnrichedScheme(Settings settings, LawServices services) {
    this.settings = settings;
    this.services = services;
    Requirements requires = new Requirements("enriched", services);
    limiting = requires.pairLimitersWithoutSensor(settings.limiters(), Optional.empty());
    requires.scalarLaw("enriched-dg");
    requires.degreeOne(settings.degree(), "'enriched-dg' takes any, without limiters");
    if (FluxAnalysis.fluxes(services.law(), services.symbolicState()).nodes().stream()
        .anyMatch(node -> node.operation() == Operation.CALL)) {
      throw requires.refusal(
          "needs the flux's derivatives, which a Java function hides; take 'dg-entropy'");
    }
    settings.limiters().stream()
        .filter(ElementLimiter.class::isInstance)
        .map(ElementLimiter.class::cast)
        .forEach(nodeLimiters::add);
    nodeLimiters.addAll(requires.elementLimiters(settings.nodeLimiters()));
    remapLimiters = requires.elementLimiters(settings.remapLimiters());
  }

  @Override
  public Operator operator() {
    DiscreteSpace space = DiscreteSpace.of(services, limiting.positive(), 1);
    LimiterChain chain = limiting.chain();
    NodalRate.Limits limits =
        new NodalRate.Limits(
            chain.isEmpty() ? List.of() : nodeLimiters,
            Optional.of(settings.correction()).filter(own -> chain.boundedCount() > 0),
            chain.entropyBound().filter(own -> settings.nodeEntropy()),
            settings.limitBoundary());
    GalerkinPasses passes = new GalerkinPasses(space, settings.flux());
    var remap = Optional.of(remapLimiters).filter(own -> settings.continuousOutput());
    return new EnrichedOperator(passes, chain, settings.correction(), limits, remap);
  }
}
