package org.bernfem.weak.internal.form;

import org.bernfem.api.element.Elements;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.solver.SolveLog;

/** What every scheme for a weak or a vector form is given. */
public record FormServices(
    Mesh mesh,
    Elements elements,
    Boundaries boundaries,
    Workers workers,
    Ranks ranks,
    SolveLog log) {
  public FormServices with(Boundaries others) {
    return new FormServices(mesh, elements, others, workers, ranks, log);
  }
}
