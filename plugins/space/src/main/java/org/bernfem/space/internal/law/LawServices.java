package org.bernfem.space.internal.law;

import org.bernfem.api.Warnings;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/** What every scheme for a conservation law is given. */
public record LawServices(
    Mesh mesh,
    ConservationLaw law,
    Elements elements,
    Boundaries boundaries,
    Device device,
    Workers workers,
    Ranks ranks,
    Warnings warnings) {

  /** The law's state as symbols. */
  public State symbolicState() {
    return State.symbolic(law, mesh.dimension());
  }

  /** The entropy that a limiter bounds. */
  public ConvexEntropy entropyOf(HasEntropyBound bound) {
    return new ConvexEntropy(law, bound.entropy(symbolicState()));
  }

  public Balance balance() {
    return Balance.of(law);
  }
}
