package org.bernfem.solvers.internal.direct;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.solver.Assembly;
import org.bernfem.space.internal.continuous.PartAssembly;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.space.internal.continuous.PartSystem.Parts;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;

/** A system's Schur complement on the <em>skeleton</em>: all but the cells' interiors. */
final class Condensation {
  private final PartSystem system;
  private final BitSet interior;
  private final Cell[] cells;
  private final PartAssembly skeleton;

  Condensation(PartSystem system) {
    this.system = system;
    interior = system.interior();
    Parts parts = system.parts();
    boolean isSymmetric = system.isSymmetric();
    cells = new Cell[parts.count()];
    Arrays.setAll(cells, part -> new Cell(parts, part, isSymmetric));
    BitSet leftOut = (BitSet) interior.clone();
    Arrays.stream(system.fixedEntries()).forEach(leftOut::set);
    IntFunction<double[]> complement = part -> cells[part].elimination.get().takeComplement();
    skeleton =
        system.assemble(new Parts(cells.length, part -> cells[part].outer, complement), leftOut);
    boolean isRegular = Stream.of(cells).allMatch(cell -> cell.elimination.get().isRegular());
    if (new AllRanks(system.ranks()).any(!isRegular)) {
      throw new ComputationException(
          "the matrix of a cell's interior is singular, or not finite; check that no coefficient vanishes, and a nonlinear problem's first guess in [initial], or try scheme.solver = \"direct\"");
    }
  }

  Assembly skeleton() {
    return skeleton;
  }

  /** The right side on the skeleton's rows. It is collective. */
  double[] condense(double[] rightSide) {
    double[] passedOn = new double[skeleton.matrix().rowCount()];
    for (Cell cell : cells) {
      double[] share = cell.elimination.get().passedOn(taken(rightSide, cell.inner));
      for (int k = 0; k < cell.outer.length; k++) {
        if (skeleton.row(cell.outer[k]) != PartAssembly.NO_ROW) {
          passedOn[skeleton.row(cell.outer[k])] += share[k];
        }
      }
    }
    system.ranks().sum(passedOn);
    return Dense.plus(skeleton.collect(rightSide), 1, passedOn);
  }

  /** Fills in the interiors of a solution that is known on the skeleton. */
  void recover(double[] rightSide, double[] solution) {
    for (Cell cell : cells) {
      double[] own =
          cell.elimination
              .get()
              .interior(taken(rightSide, cell.inner), taken(solution, cell.outer));
      for (int k = 0; k < cell.inner.length; k++) {
        solution[cell.inner[k]] = own[k];
      }
    }
  }

  private static double[] taken(double[] vector, int[] entries) {
    return Dense.vector(entries.length, k -> vector[entries[k]]);
  }

  /** One part. A boundary face, or a cell of low degree, has no interior. */
  private final class Cell {
    private final int[] inner;
    private final int[] outer;

    /** The assembly asks for it, on its threads, and so only a few complements exist at a time. */
    private final Supplier<InteriorElimination> elimination;

    Cell(Parts parts, int part, boolean isSymmetric) {
      int[] entries = parts.entries(part);
      int[] in = IntStream.range(0, entries.length).filter(k -> interior.get(entries[k])).toArray();
      int[] out =
          IntStream.range(0, entries.length).filter(k -> !interior.get(entries[k])).toArray();
      inner = Arrays.stream(in).map(k -> entries[k]).toArray();
      outer = Arrays.stream(out).map(k -> entries[k]).toArray();
      elimination =
          Suppliers.memoize(() -> InteriorElimination.of(parts.matrix(part), in, out, isSymmetric));
    }
  }
}
