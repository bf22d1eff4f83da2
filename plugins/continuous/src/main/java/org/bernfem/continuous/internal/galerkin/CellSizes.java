package org.bernfem.continuous.internal.galerkin;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** The length h of a cell in a stabilising term, and the wave speed that goes with it. */
public final class CellSizes {
  private CellSizes() {}

  /**
   * The cell's least height, scaled so that the reference cell has length one. The least, so that
   * the dissipation in a thin cell does not shorten the step.
   */
  public static double length(Mesh mesh, int cell) {
    Shape shape = mesh.shape(cell);
    double[][] jacobian = mesh.map(cell).jacobian(shape.centre());
    double[][] normalMap = Jacobians.normalMap(jacobian);
    double largestFace = 0;
    double largestOfReference = 0;
    for (int face = 0; face < shape.faceCount(); face++) {
      double[] normal = Dense.scaled(shape.faceShape(face).measure(), shape.faceNormal(face));
      largestFace = Math.max(largestFace, Dense.norm(Dense.apply(normalMap, normal)));
      largestOfReference = Math.max(largestOfReference, Dense.norm(normal));
    }
    return Jacobians.measure(jacobian) * largestOfReference / largestFace;
  }

  /** Each cell's length over the degree. */
  public static CellConstants spacing(FieldPass.Draft pass) {
    Mesh mesh = pass.cells().space().mesh();
    int degree = pass.cells().reference().element().degree();
    return pass.constants(cell -> new double[] {length(mesh, cell) / degree});
  }

  /** Appends the greatest speed at the cell's nodes, in any direction, and returns its entry. */
  public static Region appendSpeed(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    int dimension = cells.reference().dimension();
    Region speed = pass.total(1);
    Loop loop = pass.overNodes("cell speed");
    State state = cells.nodeState(loop);
    Vec alongAxes =
        Vec.of(dimension, axis -> cells.space().law().waveSpeed(state, Vec.unit(dimension, axis)));
    speed.atFirst(loop).raise(0, Vec.of(alongAxes.norm()));
    return speed;
  }
}
