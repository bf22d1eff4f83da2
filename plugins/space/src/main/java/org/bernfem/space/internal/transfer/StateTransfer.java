package org.bernfem.space.internal.transfer;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.space.internal.projection.CellCoefficients;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Moves a law's state between a cell and its children. It keeps the totals, and scales the result
 * toward its mean as far as its bounds ask (Zhang and Shu). Splitting a straight cell is a convex
 * combination, and never needs that.
 */
public final class StateTransfer implements Transfer {
  /** A positive quantity keeps at least this share of its least value. */
  private static final double KEPT = 0.5;

  /**
   * A projection that misses its data by this share of their range has met a jump, and must keep
   * that range.
   */
  private static final double ROUGH = 0.05;

  /**
   * In a system, only a density that varies by this factor counts. Its noise must not flatten the
   * other variables.
   */
  private static final double STEEP = 1.1;

  private final Projections projections;
  private final Optional<Balance.Settling> settling;
  private final Evaluator positive;
  private final int positiveCount;
  private final boolean needsPlace;
  private final boolean keepsRange;

  /**
   * Takes nothing from a space that depends on its cells.
   *
   * @param keepsRange whether local bounds hold in every cell
   */
  public StateTransfer(DiscreteSpace space, boolean keepsRange) {
    this.keepsRange = keepsRange;
    projections =
        new Projections(
            space.elementOfShape(),
            space.pointsPerDirection(),
            space.hasLobattoPoints(),
            Rings.of(space.law()));
    settling = space.balance().settling();
    Vec quantities = Vec.of(space.positive().stream().map(Quantity::value).toList());
    positive = new Evaluator(State.symbols(space.law()), quantities);
    positiveCount = quantities.size();
    needsPlace = !Collections.disjoint(quantities.symbols(), Place.SYMBOLS);
  }

  @Override
  public List<double[][]> split(Family family, double[][] parent, double time) {
    List<CellCoefficients> children = projections.down(family, parent);
    boolean isExact = family.parent().shape() != Shape.PYRAMID;
    settle(
        family,
        List.of(projections.block(family.parent(), parent)),
        children,
        !isExact
            && hasJump(
                parent[0],
                projections.up(family, rows(children)).rows()[0],
                List.of(projections.block(family.parent(), parent))),
        time);
    return rows(children);
  }

  @Override
  public double[][] merge(Family family, List<double[][]> children, double time) {
    List<CellCoefficients> before =
        IntStream.range(0, children.size())
            .mapToObj(k -> projections.block(family.children().get(k), children.get(k)))
            .toList();
    CellCoefficients parent = projections.up(family, children);
    List<CellCoefficients> again = projections.down(family, new double[][] {parent.rows()[0]});
    boolean isRough =
        IntStream.range(0, again.size())
            .anyMatch(k -> hasJump(children.get(k)[0], again.get(k).rows()[0], before));
    settle(family, before, List.of(parent), isRough, time);
    return parent.rows();
  }

  private static List<double[][]> rows(List<CellCoefficients> blocks) {
    return blocks.stream().map(CellCoefficients::rows).toList();
  }

  private static boolean hasJump(double[] data, double[] projected, List<CellCoefficients> around) {
    DoubleSummaryStatistics range = CellCoefficients.range(around, own -> own.rows()[0]);
    double[] misfit = Dense.plus(projected, -1, data);
    return Math.max(Doubles.max(misfit), -Doubles.min(misfit))
        > ROUGH * (range.getMax() - range.getMin());
  }

  private void settle(
      Family family,
      List<CellCoefficients> before,
      List<CellCoefficients> after,
      boolean isRough,
      double time) {
    double[] means =
        Dense.vector(
            before.get(0).rows().length, variable -> CellCoefficients.mean(before, variable));
    for (int variable = 0; variable < means.length; variable++) {
      CellCoefficients.setMean(after, variable, means[variable]);
    }
    if (settling.isPresent()) {
      settling.get().settle(family, before, after, means);
      return;
    }
    if (isRough || keepsRange) {
      CellCoefficients.scale(after, means, shareInRange(before, after, means[0]));
    }
    for (int quantity = 0; quantity < positiveCount; quantity++) {
      keepPositive(quantity, before, after, means, family.material(), time);
    }
  }

  /** The first variable decides for all, which keeps any linear relation among them. */
  private static double shareInRange(
      List<CellCoefficients> before, List<CellCoefficients> after, double mean) {
    DoubleSummaryStatistics allowed = CellCoefficients.range(before, own -> own.rows()[0]);
    DoubleSummaryStatistics found = CellCoefficients.range(after, own -> own.rows()[0]);
    if (before.get(0).rows().length > 1
        && !(allowed.getMin() > 0 && allowed.getMax() > STEEP * allowed.getMin())) {
      return 1;
    }
    return Math.min(
        share(mean, found.getMin(), allowed.getMin()),
        share(-mean, -found.getMax(), -allowed.getMax()));
  }

  /** How much of the way from one value down to another stays at or above a bound. */
  private static double share(double from, double to, double bound) {
    return to >= bound ? 1 : from > bound ? (from - bound) / (from - to) : 0;
  }

  /**
   * The quantity is concave, once the earlier ones are positive. So the straight line's share is
   * safe.
   */
  private void keepPositive(
      int quantity,
      List<CellCoefficients> before,
      List<CellCoefficients> after,
      double[] means,
      int material,
      double time) {
    Function<CellCoefficients, double[]> values =
        own -> quantities(own, own.rows(), material, time)[quantity];
    double least = CellCoefficients.range(after, values).getMin();
    double earlier = CellCoefficients.range(before, values).getMin();
    if (least >= KEPT * Math.max(0, earlier)) {
      return;
    }
    double atMean =
        CellCoefficients.range(
                after,
                own ->
                    quantities(
                        own,
                        Dense.rows(means.length, k -> Dense.filled(own.masses().length, means[k])),
                        material,
                        time)[quantity])
            .getMin();
    // Where only points were positive, the coefficients give no bound.
    CellCoefficients.scale(
        after,
        means,
        Double.isNaN(least) ? 0 : share(atMean, least, KEPT * (earlier >= 0 ? earlier : atMean)));
  }

  private double[][] quantities(
      CellCoefficients block, double[][] rows, int material, double time) {
    int size = block.masses().length;
    double[][] places =
        needsPlace
            ? Place.rows(
                size,
                node -> block.cell().map().position(block.element().node(node)),
                time,
                material)
            : Collections.nCopies(Place.SYMBOLS.size(), rows[0]).toArray(double[][]::new);
    return positive.atAll(ObjectArrays.concat(rows, places, double[].class), size);
  }
}
