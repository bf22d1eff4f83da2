package org.bernfem.weak.internal.vector;

import com.google.common.base.Suppliers;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.space.internal.continuous.PartAssembly;
import org.bernfem.weak.internal.mixed.LinearTerms;
import org.bernfem.weak.internal.mixed.PatternSystem;

/** The two matrices of an eigenproblem, which are assembled when they are first needed. */
final class Pencil implements Eigensolver.Problem {
  private final PatternSystem system;
  private final Supplier<PartAssembly> stiffness;
  private final Supplier<SparseMatrix> mass;
  private final Gradients gradients;
  private final double scale;

  Pencil(PatternSystem stiffness, PatternSystem mass, Gradients gradients, double scale) {
    if (!stiffness.isSymmetric() || !mass.isSymmetric()) {
      throw new InputException("modes need symmetric coefficients");
    }
    system = stiffness;
    this.stiffness = Suppliers.memoize(stiffness::assemble);
    this.mass = Suppliers.memoize(() -> mass.assemble().matrix());
    this.gradients = gradients;
    this.scale = scale;
  }

  /**
   * The slowest wave's speed over the mesh's diameter, squared. It refuses coefficients that are
   * not positive.
   */
  static double scale(Mesh mesh, LinearTerms stiffness, LinearTerms inertia) {
    double softest = Double.POSITIVE_INFINITY;
    double heaviest = 0;
    DoubleSummaryStatistics[] extents =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(mesh.dimension())
            .toArray(DoubleSummaryStatistics[]::new);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[][] springs = stiffness.matrix(mesh, cell);
      double[][] masses = inertia.matrix(mesh, cell);
      for (int k = 0; k < springs.length; k++) {
        boolean isValue = k < mesh.dimension();
        if (!((isValue ? masses : springs)[k][k] > 0)) {
          throw new InputException(
              "modes need positive coefficients, but one is not in cell "
                  + mesh.label(cell)
                  + ", of the material "
                  + mesh.material(cell));
        }
        heaviest = Math.max(heaviest, masses[k][k]);
        softest = isValue ? softest : Math.min(softest, springs[k][k]);
      }
      for (int vertex = 0; vertex < mesh.shape(cell).vertexCount(); vertex++) {
        double[] position = mesh.map(cell).position(mesh.shape(cell).vertex(vertex));
        IntStream.range(0, position.length).forEach(axis -> extents[axis].accept(position[axis]));
      }
    }
    return softest
        / heaviest
        / Stream.of(extents).mapToDouble(axis -> Math.pow(axis.getMax() - axis.getMin(), 2)).sum();
  }

  PatternSystem system() {
    return system;
  }

  Assembly assembly() {
    return stiffness.get();
  }

  @Override
  public SparseMatrix stiffness() {
    return stiffness.get().matrix();
  }

  @Override
  public SparseMatrix mass() {
    return mass.get();
  }

  @Override
  public SparseMatrix gradients() {
    return gradients.matrix(stiffness.get());
  }

  @Override
  public double scale() {
    return scale;
  }
}
