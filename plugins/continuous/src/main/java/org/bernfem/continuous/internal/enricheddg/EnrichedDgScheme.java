package org.bernfem.continuous.internal.enricheddg;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.law.RotatedSides;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * The scheme {@code enriched-dg}: DG's weak form on the space P_{k,m}, of Hauck, Aizinger, Frank,
 * Hajduk and Rupp, "Enriched Galerkin method for the shallow-water equations".
 */
@Cite(
    "Hauck, Aizinger, Frank, Hajduk and Rupp, \"Enriched Galerkin method for the shallow-water equations\"")
public record EnrichedDgScheme(EnrichedDgScheme.Settings settings, LawServices services)
    implements Scheme {
  record Settings(
      @Setting(
              help = "The degree k of the continuous functions.",
              byDefault = "1",
              atLeast = 1,
              atMost = 8)
          int degree,
      @Setting(
              help =
                  "The degree m of the discontinuous ones, from -1 for none to k; without it, k - 1.",
              atLeast = -1)
          Optional<Integer> brokenDegree,
      @Setting(help = "The numerical flux on faces.", byDefault = "lax-friedrichs")
          NumericalFlux flux,
      @Setting(help = "It takes none.", byDefault = "[]") List<Limiter> limiters) {
    int broken() {
      return brokenDegree.orElse(degree - 1);
    }
  }

  public EnrichedDgScheme {
    if (settings.broken() > settings.degree()) {
      throw new InputException(
          "'broken_degree' is %s, but must not exceed the degree %s"
              .formatted(settings.broken(), settings.degree()));
    }
    if (!settings.limiters().isEmpty()) {
      throw new InputException(
          "these spaces take no limiters; for shocks or dry ground take the scheme 'dg', or for a scalar 'enriched'");
    }
  }

  @Override
  public Operator operator() {
    RotatedSides.refuse(services);
    List<Quantity> positive = PositiveQuantities.of(services.law(), services.mesh().dimension());
    DiscreteSpace space = DiscreteSpace.of(services, positive, settings.degree());
    return new EnrichedDgOperator(
        new GalerkinPasses(space, settings.flux()), settings.broken(), settings.degree());
  }
}
