package org.bernfem.weak.internal.mixed;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.solver.Assembly;
import org.bernfem.space.internal.continuous.PartAssembly;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.sparse.SparseFactors;
import org.bernfem.weak.internal.form.BoundaryFace;
import org.bernfem.weak.internal.form.FormServices;

/** The matrix of linear terms on a mixed space, with its loads and its fixed values. */
public final class PatternSystem implements PartSystem {
  private final MixedSpace space;
  private final CellTerms cells;
  private final Workers workers;
  private final List<FaceTerms> natural = new ArrayList<>();
  private final List<FaceTerms> essential = new ArrayList<>();
  private final BitSet fixed = new BitSet();
  private final Parts parts;
  private final Supplier<List<double[][][]>> weights;
  private final Supplier<SparseMatrix> faceMatrix;
  private final Supplier<Boolean> isSymmetric;

  public PatternSystem(
      CellTerms cells, FormServices services, Function<BoundaryCondition, Boundary> meaning) {
    this.cells = cells;
    workers = services.workers();
    space = cells.space();
    Mesh mesh = space.mesh();
    Map<BoundaryCondition, Boundary> known = new HashMap<>();
    for (BoundaryFace face : services.boundaryFaces()) {
      addFace(face.cell(), face.face(), known.computeIfAbsent(face.condition(), meaning));
    }
    space.turns().zeros(space.space(0).size()).forEach(fixed::set);
    List<FaceTerms> coupling = natural.stream().filter(face -> face.terms().hasMatrix()).toList();
    parts = parts(mesh.cellCount(), coupling);
    weights =
        Suppliers.memoize(
            () -> IntStream.range(0, mesh.cellCount()).mapToObj(cells::weights).toList());
    faceMatrix = Suppliers.memoize(() -> assemble(parts(0, coupling), new BitSet()).matrix());
    isSymmetric =
        Suppliers.memoize(
            () -> cells.isSymmetric() && coupling.stream().allMatch(FaceTerms::isSymmetric));
  }

  private void addFace(int cell, int face, Boundary boundary) {
    natural.add(new FaceTerms(space, boundary.natural(), cell, face, cells.points(cell)));
    if (!boundary.fixedSpaces().isEmpty()) {
      essential.add(new FaceTerms(space, boundary.mismatch(), cell, face, cells.points(cell)));
    }
    space
        .turns()
        .requireWhole(cell, space.space(0).basis(cell).onFace(face), boundary.fixedSpaces());
    for (int own : boundary.fixedSpaces()) {
      space
          .space(own)
          .numbers(cell, face)
          .forEach(number -> fixed.set(space.firstEntry(own) + number));
    }
  }

  public MixedSpace space() {
    return space;
  }

  /** The integrals of the loads, at the fixed entries too. */
  double[] load() {
    double[] load = faceLoad(natural);
    if (cells.hasLoad()) {
      addCells(cells::load, load);
    }
    return load;
  }

  private double[] faceLoad(List<FaceTerms> faces) {
    double[] load = new double[size()];
    faces.stream()
        .filter(face -> face.terms().hasLoad())
        .forEach(face -> scatter(face.load(), face.entries(), load));
    return load;
  }

  /** The L2 projection of the given traces, and zeros elsewhere. */
  double[] fixedValues() {
    double[] values = faceLoad(essential);
    if (Dense.norm(values) > 0) {
      BitSet free = (BitSet) fixed.clone();
      free.flip(0, size());
      space.turns().zeros(space.space(0).size()).forEach(free::set);
      Assembly mass = assemble(parts(0, essential), free);
      mass.distribute(
          new SparseFactors(mass.matrix(), /* isSymmetric= */ true).solve(mass.collect(values)),
          values);
    }
    return values;
  }

  /** Threads fill in the cells' shares, and one adds them, so that their number does not matter. */
  private void addCells(IntFunction<double[]> share, double[] sum) {
    double[][] shares = new double[space.mesh().cellCount()][];
    workers.run(
        shares.length,
        (worker, start, end) ->
            IntStream.range(start, end).forEach(cell -> shares[cell] = share.apply(cell)));
    for (int cell = 0; cell < shares.length; cell++) {
      scatter(shares[cell], space.entries(cell), sum);
    }
  }

  private static void scatter(double[] share, int[] entries, double[] sum) {
    for (int k = 0; k < entries.length; k++) {
      sum[entries[k]] += share[k];
    }
  }

  @Override
  public void apply(double[] input, double[] output) {
    List<double[][][]> known = weights.get();
    faceMatrix.get().apply(input, output);
    addCells(cell -> cells.product(cell, known.get(cell), input), output);
    clearFixed(output);
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = new double[size()];
    for (int part = 0; part < parts.count(); part++) {
      int[] entries = parts.entries(part);
      double[] matrix = parts.matrix(part);
      IntStream.range(0, entries.length)
          .forEach(k -> diagonal[entries[k]] += matrix[k * (entries.length + 1)]);
    }
    clearFixed(diagonal);
    return diagonal;
  }

  @Override
  public int size() {
    return space.size();
  }

  @Override
  public double dot(double[] first, double[] second) {
    return Dense.dot(first, second);
  }

  @Override
  public boolean isSymmetric() {
    return isSymmetric.get();
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Ranks ranks() {
    return Ranks.ALONE;
  }

  @Override
  public Parts parts() {
    return parts;
  }

  @Override
  public int[] fixedEntries() {
    return fixed.stream().toArray();
  }

  @Override
  public BitSet interior() {
    return space.interior();
  }

  @Override
  public PartAssembly assemble(Parts terms, BitSet leftOut) {
    return PartAssembly.alone(size(), space::spaceOf, leftOut, terms, workers);
  }

  @Override
  public PartAssembly assemble() {
    return assemble(parts, fixed);
  }

  private Parts parts(int cellCount, List<FaceTerms> faces) {
    return new Parts(
        cellCount + faces.size(),
        part -> part < cellCount ? space.entries(part) : faces.get(part - cellCount).entries(),
        part -> part < cellCount ? cells.matrix(part) : faces.get(part - cellCount).matrix());
  }
}
