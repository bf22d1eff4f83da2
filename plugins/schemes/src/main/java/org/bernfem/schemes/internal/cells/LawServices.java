package org.bernfem.schemes.internal.cells;

import java.util.List;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;

/** What every scheme for a conservation law is given. */
public record LawServices(
    Mesh mesh,
    ConservationLaw law,
    Elements elements,
    Boundaries boundaries,
    KernelCompiler compiler,
    Workers workers,
    Ranks ranks) {
  /** As {@link DiscreteSpace#of}, with one degree in all directions. */
  public DiscreteSpace space(int degree, List<Quantity> positive, int mostLanes) {
    return DiscreteSpace.of(this, positive, shape -> elements.of(shape, degree), mostLanes);
  }
}
