package org.bernfem.continuous.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.continuous.internal.element.SmallMatrix;
import org.bernfem.continuous.internal.element.Subcells;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.toolkit.internal.linear.Dense;

/** The fluctuations of the Bézier net, each shared among its subcell's corners: (58) and (59). */
final class SubcellShares {
  private final CellProgram cells;
  private final Subcells net;
  private final int dimension;
  private final int corners;
  private final Region atNodes;
  private final Region total;

  /**
   * By the midpoint rule: each subcell's velocity in its reference coordinates, times its measure.
   */
  private final Region velocities;

  /**
   * Appends the loops.
   *
   * @param byRusanov whether the weights are (53) and (54), in place of (55) and (56)
   */
  SubcellShares(CellProgram cells, Flow flow, Subcells net, boolean byRusanov, Routine routine) {
    this.cells = cells;
    this.net = net;
    dimension = cells.reference().dimension();
    corners = net.linear().size();
    velocities = flow.reserve(net.subcellCount(), dimension);
    appendVelocities(flow);

    total = cells.scratch(2);
    atNodes = total.from(1);
    total.clear(routine, 1 + cells.nodeCount());
    Loop loop = routine.loop("subcell shares", net.subcellCount());
    Vec values = Vec.of(corners, corner -> cells.state().read(loop, net.corner(corner)).get(0));
    Vec rises = values.map(value -> value.minus(values.get(0)));
    Vec fluctuation = SignedParts.of(velocities.read(loop).dot(centralGradient(rises)).negated());
    List<Vec> weights = byRusanov ? rusanovWeights(flow, loop, rises) : distanceWeights(values);
    Vec sums = weights.stream().reduce(Vec::plus).orElseThrow();
    Vec factors = SignedParts.ratios(fluctuation, sums);
    for (int corner = 0; corner < corners; corner++) {
      atNodes.at(loop, net.corner(corner)).add(0, weights.get(corner).zip(factors, Expr::times));
    }
    total.at(loop, subcell -> 0).add(0, sums.zip(factors, Expr::times));
  }

  /** The positive and the negative share of node k, in iteration k. */
  Vec atNode(Loop loop) {
    return atNodes.read(loop);
  }

  /** The sums of all nodes' shares. */
  Vec total(Loop loop) {
    return total.read(loop, iteration -> 0);
  }

  private List<Vec> distanceWeights(Vec values) {
    Expr least = values.components().stream().reduce(Expr::min).orElseThrow();
    Expr greatest = values.components().stream().reduce(Expr::max).orElseThrow();
    return values.components().stream()
        .map(value -> SignedParts.distances(value, least, greatest))
        .toList();
  }

  private List<Vec> rusanovWeights(Flow flow, Loop loop, Vec rises) {
    Region diffusion = flow.reserve(net.subcellCount(), 1);
    Loop renewal = flow.renewal().loop("subcell diffusion", net.subcellCount());
    Vec velocity = velocities.read(renewal);
    Expr greatest = Expr.ZERO;
    for (int row = 0; row < corners; row++) {
      for (int column = 0; column < corners; column++) {
        greatest = greatest.max(velocity.dot(meanGradient(row, Vec.unit(corners, column))).abs());
      }
    }
    diffusion.each(renewal).set(0, greatest);

    List<Vec> weights = new ArrayList<>();
    for (int corner = 0; corner < corners; corner++) {
      Expr pull = rises.sum().minus(rises.get(corner).times(corners));
      Expr galerkin = velocities.read(loop).dot(meanGradient(corner, rises)).negated();
      weights.add(SignedParts.of(galerkin.plus(diffusion.read(loop).get(0).times(pull))));
    }
    return weights;
  }

  /** The reference gradient of the interpolant, at the subcell's centre. */
  private Vec centralGradient(Vec values) {
    double[][] derivatives = net.linear().derivatives(net.linear().shape().centre());
    return Vec.of(dimension, axis -> Vec.constant(derivatives[axis]).dot(values));
  }

  /**
   * The mean, over the subcell, of a corner's function times the interpolant's reference gradient.
   */
  private Vec meanGradient(int corner, Vec values) {
    Element linear = net.linear();
    Quadrature rule = linear.quadrature(2);
    double[][] means = new double[dimension][corners];
    for (int point = 0; point < rule.size(); point++) {
      double weight =
          rule.weight(point) / linear.shape().measure() * linear.values(rule.point(point))[corner];
      double[][] derivatives = linear.derivatives(rule.point(point));
      Arrays.setAll(means, axis -> Dense.plus(means[axis], weight, derivatives[axis]));
    }
    return Vec.of(dimension, axis -> Vec.constant(means[axis]).dot(values));
  }

  private void appendVelocities(Flow flow) {
    Loop loop = flow.renewal().loop("subcell velocity", net.subcellCount());
    List<Place> places =
        IntStream.range(0, corners)
            .mapToObj(corner -> cells.places().node(loop, net.corner(corner)))
            .toList();
    List<Vec> coordinates =
        IntStream.range(0, dimension)
            .mapToObj(axis -> Vec.of(corners, corner -> places.get(corner).position().get(axis)))
            .toList();
    Vec centre = Vec.of(dimension, axis -> coordinates.get(axis).sum().over(corners));
    Vec velocity =
        flow.velocityAt(new Place(centre, places.get(0).time(), places.get(0).material()));

    // Cramer's rule for the Jacobian, less its division by the determinant's magnitude.
    SmallMatrix jacobian =
        SmallMatrix.of(dimension, axis -> centralGradient(coordinates.get(axis)));
    Expr scale = jacobian.determinant().sign().times(net.linear().shape().measure());
    for (int axis = 0; axis < dimension; axis++) {
      velocities
          .each(loop)
          .set(axis, jacobian.withColumn(axis, velocity).determinant().times(scale));
    }
  }
}
