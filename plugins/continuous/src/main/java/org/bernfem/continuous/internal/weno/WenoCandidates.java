package org.bernfem.continuous.internal.weno;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.continuous.internal.galerkin.Monomials;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Each cell's polynomial for the first variable, and those of its neighbours across faces about its
 * own centre.
 */
final class WenoCandidates {
  private final Mesh mesh;
  private final Monomials monomials;

  /** The number of monomials but the constant, which no derivative sees. */
  private final int size;

  private final CellValues polynomials;

  /** Adds the steps that find the polynomials for the state of the passes. */
  WenoCandidates(Steps steps, Passes<?> passes, Monomials monomials) {
    this.monomials = monomials;
    mesh = passes.space().mesh();
    size = monomials.count() - 1;
    polynomials = new CellValues(passes.space(), size);
    steps.add(new FieldPass(passes, this::writeFit));
    steps.add(polynomials::share);
  }

  /**
   * Appends the neighbours' coefficients, moved by the binomial theorem, and then the cell's own.
   */
  Region append(FieldPass.Draft pass) {
    int faceCount = pass.cells().reference().faces().faceCount();
    Region across = new Region(pass.across(polynomials).buffer(), 0, 1);
    CellConstants offsets = pass.constants(this::offsetPowers);
    Region candidates = pass.cells().scratch(1);
    candidates.clear(pass.routine(), faceCount * size);
    int[] terms =
        IntStream.range(0, size * size)
            .filter(k -> monomials.quotient(1 + k / size, 1 + k % size) >= 0)
            .toArray();
    IntUnaryOperator face = k -> k % faceCount;
    IntUnaryOperator from = k -> terms[k / faceCount] / size;
    IntUnaryOperator to = k -> terms[k / faceCount] % size;
    IntUnaryOperator rest = k -> monomials.quotient(1 + from.applyAsInt(k), 1 + to.applyAsInt(k));
    Loop loop = pass.routine().loop("moved polynomials", faceCount * terms.length);
    Expr binomial =
        loop.constant(
            k ->
                monomials.factorial(1 + from.applyAsInt(k))
                    / monomials.factorial(1 + to.applyAsInt(k))
                    / monomials.factorial(rest.applyAsInt(k)));
    Expr power = offsets.get(loop, k -> face.applyAsInt(k) * (size + 1) + rest.applyAsInt(k));
    IntUnaryOperator target = k -> face.applyAsInt(k) * size + to.applyAsInt(k);
    Vec theirs = across.read(loop, k -> face.applyAsInt(k) * size + from.applyAsInt(k));
    candidates.at(loop, target).add(0, theirs.times(binomial.times(power)));
    Loop own = pass.routine().loop("own polynomial", size);
    candidates.from(faceCount * size).each(own).set(0, pass.numbers(polynomials).read(own));
    return candidates;
  }

  /** Whether the neighbour across a face offers one. */
  boolean exists(int cell, int face) {
    return mesh.neighbour(cell, face) != Mesh.NO_CELL && mesh.rotation(cell, face).isEmpty();
  }

  private void writeFit(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Element element = cells.reference().element();
    CellConstants fit =
        pass.constants(
            cell ->
                Dense.flat(Arrays.copyOfRange(monomials.fit(mesh, cell, element), 1, size + 1)));
    Region heights = cells.scratch(1);
    Loop nodes = pass.overNodes("heights");
    Region state = cells.state();
    heights.each(nodes).set(0, state.read(nodes).get(0).minus(state.readFirst(nodes).get(0)));
    pass.multiply(
        "Taylor coefficients", fit, size, element.size(), heights, pass.numbers(polynomials));
  }

  /** For each face, the monomials of the way from the neighbour's centre to this cell's. */
  private double[] offsetPowers(int cell) {
    double[][] powers = new double[mesh.shape(cell).faceCount()][size + 1];
    for (int face = 0; face < powers.length; face++) {
      if (exists(cell, face)) {
        double[] theirs = toFace(mesh.neighbour(cell, face), mesh.neighbourFace(cell, face));
        powers[face] = monomials.values(Dense.plus(theirs, -1, toFace(cell, face)));
      }
    }
    return Dense.flat(powers);
  }

  /** Going by way of the face passes through periodic sides. */
  private double[] toFace(int cell, int face) {
    Shape shape = mesh.shape(cell);
    return Dense.plus(
        mesh.map(cell).position(shape.facePoint(face, shape.faceShape(face).centre())),
        -1,
        Monomials.centre(mesh, cell));
  }
}
