package org.bernfem.weak.internal.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.Warnings;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.space.internal.layout.AllRanks;

/** What every scheme for a weak or a vector form is given. */
public record FormServices(
    Mesh mesh,
    Elements elements,
    Boundaries boundaries,
    Workers workers,
    Ranks ranks,
    SolveLog log,
    Warnings warnings) {
  public FormServices with(Boundaries others) {
    return new FormServices(mesh, elements, others, workers, ranks, log, warnings);
  }

  /**
   * Refuses to join an equation's vectors across sides that are turned, as if each component were a
   * scalar. It is collective.
   */
  public void requireNoTurnedVectors(WeakForm equation) {
    boolean isTurned =
        IntStream.range(0, mesh.cellCount())
            .anyMatch(
                cell ->
                    IntStream.range(0, mesh.shape(cell).faceCount())
                        .anyMatch(face -> mesh.rotation(cell, face).isPresent()));
    if (equation.unknowns().size() < mesh.dimension() || !new AllRanks(ranks).any(isTurned)) {
      return;
    }
    String remedy = "mesh the whole body, or take polar components as the unknowns";
    if (equation.ability(HasVectorVariables.class).isPresent()) {
      throw new InputException(
          "this scheme cannot turn vectors across rotated periodic sides; take the scheme 'hp' in 2D, or "
              + remedy);
    }
    warnings.add(
        "The periodic sides are rotated, and each of %s is joined as a scalar. If they are a vector's components, %s"
            .formatted(equation.unknowns(), remedy));
  }

  /** The sides of the owned cells' inner faces on which a condition fixes values. */
  public List<BoundaryFace> innerFaces() {
    List<BoundaryFace> faces = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount() && !mesh.innerGroups().isEmpty(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        Optional<BoundaryCondition> condition = boundaries.inside(cell, face);
        if (condition.isPresent()) {
          faces.add(new BoundaryFace(cell, face, condition.get()));
        }
      }
    }
    return faces;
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
