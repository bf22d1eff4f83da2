package org.bernfem.weak.internal.vector;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.weak.internal.mixed.PatternOperator;

/** Finds the lowest modes. A state holds all of them. */
final class ModeProblem extends PatternOperator {
  private final Pencil pencil;
  private final Eigensolver solver;
  private final int count;
  private final List<Double> eigenvalues = new ArrayList<>();

  ModeProblem(Pencil pencil, Equation equation, Elements elements, Eigensolver solver, int count) {
    super(pencil.system(), equation, elements, count);
    this.pencil = pencil;
    this.solver = solver;
    this.count = count;
  }

  /**
   * Refuses a degree at which round-off leaves a box's mass matrix indefinite. The limits are
   * measured.
   */
  static void requireWithinPrecision(Mesh mesh, int degree) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int highest =
          switch (mesh.shape(cell)) {
            case HEXAHEDRON -> 9;
            case QUADRILATERAL -> 13;
            default -> degree;
          };
      if (degree > highest) {
        throw new InputException(
            "on a %s, double precision supports modes up to degree %d, not %d; refine the mesh instead"
                .formatted(mesh.shape(cell), highest, degree));
      }
    }
  }

  @Override
  public boolean iterate(long done, double[] into) {
    List<Eigensolver.Mode> modes = unknowns() == 0 ? List.of() : solver.solve(pencil, count);
    if (modes.size() < count) {
      throw new InputException(
          "equation.modes is %d, but this mesh and degree have only %d; ask for fewer, refine the mesh or raise the degree"
              .formatted(count, modes.size()));
    }
    double[] vector = new double[pencil.system().size()];
    for (Eigensolver.Mode mode : modes) {
      pencil.assembly().distribute(mode.vector(), vector);
      System.arraycopy(vector, 0, into, eigenvalues.size() * vector.length, vector.length);
      eigenvalues.add(mode.value());
    }
    return true;
  }

  @Override
  public List<Double> eigenvalues() {
    return List.copyOf(eigenvalues);
  }

  @Override
  public void save(DataOutput memory) throws IOException {
    memory.writeInt(eigenvalues.size());
    for (double value : eigenvalues) {
      memory.writeDouble(value);
    }
  }

  @Override
  public void restore(DataInput memory) throws IOException {
    for (int left = memory.readInt(); left > 0; left--) {
      eigenvalues.add(memory.readDouble());
    }
  }
}
