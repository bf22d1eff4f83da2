package org.bernfem.continuous.internal.enricheddg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.continuous.PartAssembly;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.space.internal.geometry.CellIntegrals;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.toolkit.internal.graph.DisjointSets;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.internal.sparse.SparseFactors;

/**
 * The L2 projection of a discontinuous function w onto P_{k,m}.
 *
 * <p>With Π for each cell's projection onto degree m, it is w - (I - Π)(w - c), where c is the
 * continuous function that makes (I - Π)(w - c) least. So the broken part needs no global unknowns,
 * and each cell keeps its total whatever error the solve for c has.
 */
final class Restriction {
  /**
   * Continuous functions of degree m lie in both parts, so c is not unique. This share of the mass
   * matrix's diagonal chooses one, and stays well above the matrix's round-off.
   */
  private static final double REGULARISATION = 1e-12;

  private final DiscreteSpace space;
  private final ContinuousSpace continuous;
  private final int brokenDegree;
  private final PartAssembly assembly;
  private final SparseFactors inverse;
  private final double[] cellLoads;
  private final double[] vector;
  private final double[] ofVariable;
  private final double[] solution;
  private final FieldPass loadPass;
  private final FieldPass correctionPass;
  private double[] field = {};

  /** Adds the routines and factors the matrix. It is collective. */
  Restriction(Passes<?> passes, int brokenDegree) {
    this.brokenDegree = brokenDegree;
    space = passes.space();
    continuous = space.continuous();
    var parts = new PartSystem.Parts(space.mesh().cellCount(), this::nodes, this::symmetricPart);
    assembly = PartAssembly.of(continuous, 1, new BitSet(), parts);
    inverse = new SparseFactors(assembly.matrix(), /* isSymmetric= */ true);
    cellLoads = continuous.cellValues(space.width());
    vector = continuous.newVector(space.width());
    ofVariable = continuous.newVector(1);
    solution = new double[assembly.matrix().rowCount()];
    loadPass = new FieldPass(passes, this::writeLoads);
    correctionPass = new FieldPass(passes, this::writeCorrection);
  }

  /** Projects a field in place. It is collective. */
  void apply(double[] values) {
    field = values;
    int width = space.width();
    loadPass.run();
    continuous.sum(cellLoads, width, vector);
    for (int variable = 0; variable < space.unknownCount(); variable++) {
      for (int node = 0; node < ofVariable.length; node++) {
        ofVariable[node] = vector[node * width + variable];
      }
      inverse.apply(assembly.collect(ofVariable), solution);
      for (int node = 0; node < ofVariable.length; node++) {
        vector[node * width + variable] = solution[assembly.row(node)];
      }
    }
    correctionPass.run();
  }

  /**
   * The dimension of P_{k,m}: those of its parts, less that of what they share. It is collective.
   */
  long dimension() {
    if (brokenDegree < 0) {
      return continuous.globalSize();
    }
    long ownBroken =
        IntStream.range(0, space.mesh().cellCount())
            .mapToLong(cell -> brokenElement(cell).size())
            .sum();
    long broken = new AllRanks(space.ranks()).sum(ownBroken);
    long shared =
        brokenDegree == 0 ? connectedParts() : continuous.withDegree(brokenDegree).globalSize();
    return continuous.globalSize() + broken - shared;
  }

  private long connectedParts() {
    DisjointSets parts = new DisjointSets(solution.length);
    assembly.matrix().forEach((row, column, value) -> parts.join(row, column));
    return IntStream.range(0, solution.length)
        .filter(row -> parts.representative(row) == row)
        .count();
  }

  /** The levelled values are projected, which keeps a state of rest exactly. */
  private Vec projected(FieldPass.Draft pass, Loop nodes) {
    return space.balance().levelled(pass.field(() -> field, space.width()).read(nodes));
  }

  private void writeLoads(FieldPass.Draft pass) {
    int size = pass.cells().nodeCount();
    Region values = pass.cells().scratch(space.width());
    Loop nodes = pass.overNodes("projected values");
    values.each(nodes).set(0, projected(pass, nodes));
    CellConstants matrix = pass.constants(cell -> Dense.flat(reducedMass(cell)));
    pass.multiply("reduced mass", matrix, size, size, values, pass.field(cellLoads, space.width()));
  }

  private void writeCorrection(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    int size = cells.nodeCount();
    Region misfit = new Region(cells.program().scratch(size * space.width()), 0, space.width());
    pass.first(continuous.gathering(() -> vector, misfit));
    Loop nodes = pass.overNodes("misfit");
    Loop.Cursor own = misfit.each(nodes);
    own.set(0, own.get(0, space.width()).minus(projected(pass, nodes)));
    CellConstants complement =
        pass.constants(
            cell -> Dense.flat(Dense.product(DenseFactors.inverse(mass(cell)), reducedMass(cell))));
    Region correction = cells.scratch(space.width());
    pass.multiply("complement", complement, size, size, misfit, correction);
    Loop last = pass.overNodes("restriction");
    pass.field(() -> field, space.width()).each(last).add(0, correction.read(last));
  }

  private Element brokenElement(int cell) {
    return space.elements().of(space.mesh().shape(cell), brokenDegree);
  }

  private CellIntegrals integrals(int cell) {
    return new CellIntegrals(
        space.mesh().map(cell),
        space.layout().element(cell).quadrature(space.pointsPerDirection()));
  }

  private double[][] mass(int cell) {
    Element element = space.layout().element(cell);
    return integrals(cell).products(element, element);
  }

  /** M (I - Π). */
  private double[][] reducedMass(int cell) {
    double[][] mass = mass(cell);
    if (brokenDegree >= 0) {
      Element broken = brokenElement(cell);
      double[][] mixed = integrals(cell).products(space.layout().element(cell), broken);
      double[][] projection =
          Dense.product(
              DenseFactors.inverse(integrals(cell).products(broken, broken)),
              Dense.transposed(mixed));
      double[][] taken = Dense.product(mixed, projection);
      Arrays.setAll(mass, row -> Dense.plus(mass[row], -1, taken[row]));
    }
    return mass;
  }

  private int[] nodes(int cell) {
    return IntStream.range(0, space.layout().element(cell).size())
        .map(function -> continuous.node(cell, function))
        .toArray();
  }

  private double[] symmetricPart(int cell) {
    double[][] mass = mass(cell);
    double[][] reduced = reducedMass(cell);
    double[][] mirrored = Dense.transposed(reduced);
    for (int row = 0; row < mass.length; row++) {
      reduced[row] = Dense.scaled(0.5, Dense.plus(reduced[row], 1, mirrored[row]));
      reduced[row][row] += brokenDegree < 0 ? 0 : REGULARISATION * mass[row][row];
    }
    return Dense.flat(reduced);
  }
}
