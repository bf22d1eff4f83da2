package org.bernfem.continuous.internal.averages;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * The pair of cell averages at each face. Beyond a boundary lies what its condition makes of the
 * average.
 */
public final class FacePairs {
  private final CellProgram cells;
  private final int width;
  private final int dimension;
  private final Region own;
  private final Region across;

  /** For each face its gradient, its position, and a linear law's velocity along the gradient. */
  private final Region sums;

  private final boolean hasVelocity;

  public FacePairs(FieldPass.Draft pass, Pairs pairs, CellValues averages) {
    cells = pass.cells();
    width = cells.width();
    dimension = cells.reference().dimension();
    own = pass.values(averages);
    across = pass.across(averages);
    FaceLayout faces = cells.reference().faces();
    sums = cells.scratch(2 * dimension + 1);
    sums.clear(pass.routine(), faces.faceCount());
    Loop loop = pairs.overFaceNodes(pass.routine(), "face geometry");
    Vec position =
        cells.places().node(loop, pairs::inner).position().times(cells.shareOfFace(loop));
    Vec gradient = cells.geometry().faceGradient(loop, k -> k).vector();
    boolean needsPlace = pairs.compresses() || !cells.space().boundaries().all().isEmpty();
    Optional<Expr> balanced = pairs.faceVelocity(loop);
    hasVelocity = balanced.isPresent();
    Vec terms = gradient.concat(needsPlace ? position : Vec.zero(dimension));
    sums.at(loop, faces::faceOfNode).add(0, terms.concat(Vec.of(balanced.orElse(Expr.ZERO))));
    cells.space().boundaries().all().stream()
        .distinct()
        .forEach(condition -> impose(pass, condition));
  }

  private void impose(FieldPass.Draft pass, BoundaryCondition condition) {
    CellConstants applies = pass.boundaryFaces(condition::equals);
    Loop loop = pass.overFaces("average beyond the boundary");
    Vec gradient = sums.read(loop).slice(0, dimension);
    Loop.Cursor outer = across.each(loop);
    Vec imposed = condition.outerValues(inner(loop), gradient.over(gradient.norm()));
    outer.set(0, Vec.choose(applies.get(loop, face -> face), imposed, outer.get(0, width)));
  }

  private State inner(Loop loop) {
    Place inCell = cells.places().node(loop, face -> 0);
    Place place =
        new Place(
            sums.read(loop).slice(dimension, 2 * dimension), inCell.time(), inCell.material());
    return new State(own.readFirst(loop).slice(0, width), place);
  }

  /** The average across the given face in each iteration. */
  Vec outer(Loop loop, IntUnaryOperator face) {
    return across.read(loop, face).slice(0, width);
  }

  /** The pair of face k, in iteration k. */
  public PairTerms pair(Loop loop) {
    State left = inner(loop);
    State right =
        new State(
            across.read(loop).slice(0, width),
            cells.places().across(loop, left.place(), face -> face));
    Vec numbers = sums.read(loop);
    Vec gradient = numbers.slice(0, dimension);
    if (hasVelocity) {
      return PairTerms.transported(left, right, gradient, numbers.get(2 * dimension));
    }
    ConservationLaw law = cells.space().law();
    Expr viscosity =
        law.waveSpeed(left, right, gradient.over(gradient.norm())).times(gradient.norm());
    return PairTerms.skew(
        left, right, gradient, viscosity, law.flux(left, gradient), law.flux(right, gradient));
  }
}
