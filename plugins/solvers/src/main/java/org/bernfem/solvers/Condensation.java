package org.bernfem.solvers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.element.Element;
import org.bernfem.api.solver.Assembly;
import org.bernfem.toolkit.continuous.CellSystem;
import org.bernfem.toolkit.continuous.ContinuousSpace;
import org.bernfem.toolkit.continuous.PartAssembly;
import org.bernfem.toolkit.linear.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A system's Schur complement on the <em>skeleton</em>: the nodes on the cells' faces. */
final class Condensation {
  private final CellSystem system;
  private final BitSet interior = new BitSet();
  private final Cell[] cells;
  private final PartAssembly skeleton;

  Condensation(CellSystem system) {
    this.system = system;
    markInterior();
    CellSystem.Parts parts = system.parts();
    cells = new Cell[parts.count()];
    system
        .space()
        .workers()
        .run(
            cells.length,
            (worker, start, end) ->
                IntStream.range(start, end)
                    .forEach(k -> cells[k] = new Cell(parts.entries(k), parts.matrix(k))));
    double[] singular = {Stream.of(cells).allMatch(cell -> cell.isRegular) ? 0 : 1};
    system.space().ranks().max(singular);
    if (singular[0] > 0) {
      throw new ComputationException(
          "the matrix of a cell's interior is singular, or not finite; check that no coefficient vanishes, and a nonlinear problem's first guess in [initial], or try scheme.solver = \"direct\"");
    }
    BitSet leftOut = (BitSet) interior.clone();
    Arrays.stream(system.fixedEntries()).forEach(leftOut::set);
    skeleton = new PartAssembly(system.space(), system.width(), leftOut, new Complements());
  }

  private void markInterior() {
    ContinuousSpace space = system.space();
    interior.set(0, system.size());
    Map<Element, int[]> traces = new HashMap<>();
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      for (int function :
          traces.computeIfAbsent(space.layout().element(cell), ContinuousSpace::traceFunctions)) {
        int first = space.node(cell, function) * system.width();
        interior.clear(first, first + system.width());
      }
    }
  }

  Assembly skeleton() {
    return skeleton;
  }

  /** The right side on the skeleton's rows. It is collective. */
  double[] condense(double[] rightSide) {
    double[] passedOn = new double[skeleton.matrix().rowCount()];
    for (Cell cell : cells) {
      DMatrixRMaj share =
          CommonOps_DDRM.mult(cell.outerByInner, cell.solveInterior(rightSide), null);
      for (int k = 0; k < cell.outer.length; k++) {
        if (skeleton.row(cell.outer[k]) != PartAssembly.NO_ROW) {
          passedOn[skeleton.row(cell.outer[k])] += share.get(k);
        }
      }
    }
    system.space().ranks().sum(passedOn);
    return Dense.plus(skeleton.collect(rightSide), -1, passedOn);
  }

  /** Fills in the interiors of a solution that is known on the skeleton. */
  void recover(double[] rightSide, double[] solution) {
    for (Cell cell : cells) {
      DMatrixRMaj own = cell.solveInterior(rightSide);
      CommonOps_DDRM.multAdd(-1, cell.extension, column(solution, cell.outer), own);
      for (int k = 0; k < cell.inner.length; k++) {
        solution[cell.inner[k]] = own.get(k);
      }
    }
  }

  private static DMatrixRMaj column(double[] vector, int[] entries) {
    return DMatrixRMaj.wrap(
        entries.length, 1, Arrays.stream(entries).mapToDouble(k -> vector[k]).toArray());
  }

  /** One part's elimination. A boundary face, or a cell of low degree, has no interior. */
  private final class Cell {
    private final int[] inner;
    private final int[] outer;
    private final LinearSolverDense<DMatrixRMaj> interiorSolver;
    private final boolean isRegular;
    private final DMatrixRMaj outerByInner;
    private final DMatrixRMaj extension;
    private final DMatrixRMaj complement;

    Cell(int[] entries, double[] numbers) {
      int[] in = IntStream.range(0, entries.length).filter(k -> interior.get(entries[k])).toArray();
      int[] out =
          IntStream.range(0, entries.length).filter(k -> !interior.get(entries[k])).toArray();
      inner = Arrays.stream(in).map(k -> entries[k]).toArray();
      outer = Arrays.stream(out).map(k -> entries[k]).toArray();
      DMatrixRMaj matrix = DMatrixRMaj.wrap(entries.length, entries.length, numbers);
      interiorSolver = LinearSolverFactory_DDRM.lu(in.length);
      outerByInner = block(matrix, out, in);
      extension = new DMatrixRMaj(in.length, out.length);
      complement = block(matrix, out, out);
      boolean isFactored = in.length == 0 || interiorSolver.setA(block(matrix, in, in));
      if (in.length > 0 && isFactored) {
        interiorSolver.solve(block(matrix, in, out), extension);
        CommonOps_DDRM.multAdd(-1, outerByInner, extension, complement);
      }
      isRegular = isFactored && !MatrixFeatures_DDRM.hasUncountable(complement);
    }

    DMatrixRMaj solveInterior(double[] rightSide) {
      DMatrixRMaj solution = new DMatrixRMaj(inner.length, 1);
      if (inner.length > 0) {
        interiorSolver.solve(column(rightSide, inner), solution);
      }
      return solution;
    }

    private static DMatrixRMaj block(DMatrixRMaj matrix, int[] rows, int[] columns) {
      return CommonOps_DDRM.extract(matrix, rows, rows.length, columns, columns.length, null);
    }
  }

  private final class Complements implements CellSystem.Parts {
    @Override
    public int count() {
      return cells.length;
    }

    @Override
    public int[] entries(int part) {
      return cells[part].outer;
    }

    @Override
    public double[] matrix(int part) {
      return cells[part].complement.data;
    }
  }
}
