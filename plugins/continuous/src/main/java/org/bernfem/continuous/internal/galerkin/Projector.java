package org.bernfem.continuous.internal.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.continuous.NodalBasis;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.space.internal.passes.SharedNodes;
import org.bernfem.toolkit.internal.linear.Chebyshev;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * Solves with the continuous mass matrix, matrix-free. The first guess is the mean of the cells'
 * values, and the preconditioner the mean of their own inverses. In the {@link NodalBasis} its
 * condition number stays near 1 at any degree; in Bernstein's it would grow like p^d.
 */
final class Projector {

  private static final Chebyshev.Step WHOLE_STEP = new Chebyshev.Step(0, 1);

  private final DiscreteSpace space;
  private final int width;
  private final Consumer<double[]> summing;
  private final double[] shares;
  private final double[] weights = new double[2];

  /** The cells' own terms of the residual. */
  private final double[] residual;

  /** What is summed at the nodes next. */
  private final double[] work;

  private final double[] direction;
  private final double[] solution;
  private final FieldPass start;
  private final FieldPass advance;
  private final FieldPass precondition;
  private final FieldPass finish;
  private double[] field = {};
  private double[] loads = {};
  private double[] result = {};

  Projector(Passes<?> passes, SharedNodes sharedNodes, double[] shares, int width) {
    space = passes.space();
    this.width = width;
    this.shares = shares;
    summing = sharedNodes.onArrays(terms -> sharedNodes.summing(terms, width));
    residual = space.layout().newArray(width);
    work = space.layout().newArray(width);
    direction = space.layout().newArray(width);
    solution = space.layout().newArray(width);
    start = new FieldPass(passes, this::writeStart);
    advance = new FieldPass(passes, this::writeAdvance);
    precondition = new FieldPass(passes, this::writePreconditioner);
    finish = new FieldPass(passes, this::writeFinish);
  }

  void project(double[] given, double[] givenLoads, double[] into, Chebyshev iteration) {
    field = given;
    loads = givenLoads;
    result = into;
    start.run();
    summing.accept(work);
    Chebyshev.Step due = WHOLE_STEP;
    for (Chebyshev.Step next : iteration.steps()) {
      setWeights(due);
      correct();
      due = next;
    }
    setWeights(due);
    finish.run();
  }

  /** Takes the step that is due, and leaves the preconditioned residual in the work array. */
  private void correct() {
    advance.run();
    summing.accept(work);
    precondition.run();
    summing.accept(work);
  }

  private void setWeights(Chebyshev.Step step) {
    weights[0] = step.ofDirection();
    weights[1] = step.ofResidual();
  }

  private void writeStart(FieldPass.Draft pass) {
    Element element = pass.cells().reference().element();
    Region values =
        pass.map("nodal values", NodalBasis.toValues(element), pass.field(() -> field, width));
    LinearMap toNodal = NodalBasis.of(element).toCoefficients().transposed();
    Region nodalLoads = pass.map("nodal loads", toNodal, pass.field(() -> loads, width));
    Function<Loop, Vec> moments = appendMass(pass, values);
    Loop loop = pass.overNodes("first guess");
    pass.field(residual, width).each(loop).set(0, moments.apply(loop).plus(nodalLoads.read(loop)));
    Expr share = pass.field(shares, 1).read(loop).get(0);
    pass.field(work, width).each(loop).set(0, values.read(loop).times(share));
    pass.field(direction, width).each(loop).set(0, Vec.zero(width));
    pass.field(solution, width).each(loop).set(0, Vec.zero(width));
  }

  private void writeAdvance(FieldPass.Draft pass) {
    Region directions = pass.field(direction, width);
    Region summed = pass.field(work, width);
    Loop step = pass.overNodes("Chebyshev step");
    Loop.Cursor own = directions.each(step);
    Vec next = nextDirection(pass, step, own.get(0, width), summed.read(step));
    own.set(0, next);
    pass.field(solution, width).each(step).add(0, next);
    Function<Loop, Vec> moments = appendMass(pass, directions);
    Loop loop = pass.overNodes("mass residual");
    Loop.Cursor terms = pass.field(residual, width).each(loop);
    Vec left = terms.get(0, width).minus(moments.apply(loop));
    terms.set(0, left);
    summed.each(loop).set(0, left);
  }

  private Vec nextDirection(FieldPass.Draft pass, Loop loop, Vec previous, Vec correction) {
    Vec step = loop.at(pass.parameters(weights)).get(0, 2);
    return previous.times(step.get(0)).plus(correction.times(step.get(1)));
  }

  /** A cell that is not affine is scaled by its measure near each node. */
  private void writePreconditioner(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Region summed = pass.field(work, width);
    Region share = pass.field(shares, 1);
    Region scales = cells.scratch(1);
    Region scaled = cells.scratch(width);
    Loop before = pass.overNodes("shared residual");
    Expr inverseMass = cells.geometry().inverseLumpedMass(before);
    Expr inverseRatio = inverseMass.times(before.constant(cells.reference()::integral));
    Expr own = share.read(before).get(0);
    boolean isAffine = cells.reference().isAffine();
    Expr scale = own.times(isAffine ? inverseRatio : inverseRatio.sqrt());
    scales.each(before).set(0, isAffine ? own : scale);
    scaled.each(before).set(0, summed.read(before).times(scale));
    Region solved = pass.map("nodal mass solve", byFactors(cells, DenseFactors::inverse), scaled);
    Loop after = pass.overNodes("shared correction");
    summed.each(after).set(0, solved.read(after).times(scales.read(after).get(0)));
  }

  private void writeFinish(FieldPass.Draft pass) {
    Region values = pass.cells().scratch(width);
    Loop loop = pass.overNodes("last step");
    Vec previous = pass.field(direction, width).read(loop);
    Vec last = nextDirection(pass, loop, previous, pass.field(work, width).read(loop));
    values.each(loop).set(0, pass.field(solution, width).read(loop).plus(last));
    LinearMap toCoefficients = NodalBasis.of(pass.cells().reference().element()).toCoefficients();
    Region into = pass.field(() -> result, width);
    pass.cells().maps().apply(pass.routine(), "coefficients", toCoefficients, values, into);
  }

  /** The product with the cell's nodal mass matrix, to be read at node k in iteration k. */
  private static Function<Loop, Vec> appendMass(FieldPass.Draft pass, Region values) {
    CellProgram cells = pass.cells();
    if (cells.reference().isAffine()) {
      Region product = pass.map("nodal mass", byFactors(cells, mass -> mass), values);
      return loop -> product.read(loop).times(cells.geometry().measureRatio(loop, node -> 0));
    }
    LinearMap basis = NodalBasis.of(cells.reference().element()).toCoefficients();
    Region coefficients = pass.map("coefficients", basis, values);
    Region moments = new CellMass(cells, pass.routine()).multiply(coefficients);
    return pass.map("nodal moments", basis.transposed(), moments)::read;
  }

  /** The tensor product of a function of each factor's nodal mass matrix. */
  private static LinearMap byFactors(CellProgram cells, UnaryOperator<double[][]> function) {
    List<LinearMap> maps = new ArrayList<>();
    for (Element factor : cells.reference().element().factors()) {
      Quadrature rule = factor.quadrature(factor.degree() + 1);
      LinearMap basis = NodalBasis.of(factor).toCoefficients();
      LinearMap mass = basis.then(rule.evaluation()).then(rule.moments()).then(basis.transposed());
      maps.add(LinearMaps.of(function.apply(mass.dense())));
    }
    return LinearMaps.tensorProduct(maps);
  }

  /** Estimates the spectrum of the preconditioned matrix. */
  MassSpectrum.Eigenvalues estimateSpectrum() {
    return new MassSpectrum(space, summing, shares, width).estimate(this::applyNegated);
  }

  /**
   * A correction from a residual of zero is the negative of the preconditioned matrix times the
   * step.
   */
  private void applyNegated(double[] input, double[] output) {
    Arrays.fill(residual, 0);
    System.arraycopy(input, 0, work, 0, input.length);
    setWeights(WHOLE_STEP);
    correct();
    System.arraycopy(work, 0, output, 0, output.length);
  }
}
