package org.bernfem.weak.internal.form;

import java.util.ArrayList;
import java.util.List;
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

  /** Those of the owned cells, in their order. */
  public List<BoundaryFace> boundaryFaces() {
    List<BoundaryFace> faces = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
          faces.add(new BoundaryFace(cell, face, boundaries.at(cell, face)));
        }
      }
    }
    return faces;
  }
}
