package org.bernfem.space.internal.balance;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.projection.BottomProjection;
import org.bernfem.space.internal.projection.DataProjection;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/**
 * Projects the data of shallow water. The bottom becomes continuous, a level surface stays level,
 * and nearly dry nodes get no more speed than their cell has.
 */
final class WaterProjection {
  /** A cell whose least depth is below this share of its greatest lies at a shore. */
  private static final double SHORE = 0.1;

  private static final double ROUND_OFF = 1e-12;

  /** A stored bottom may differ by this share of its size, from the rounding of many steps. */
  private static final double DRIFT = 1e-7;

  /** No transfer shifts the bottom of all cells alike by this share of its size. */
  private static final double LEAST_SHIFT = 1e-3;

  private final Equation equation;
  private final HasFreeSurface surface;
  private final Mesh mesh;
  private final BatchLayout layout;
  private final Ranks ranks;
  private final int width;
  private final DataProjection unconstrained;
  private final Supplier<ContinuousSpace> continuous;

  WaterProjection(Equation equation, Balance.Projections tools) {
    this.equation = equation;
    surface = equation.ability(HasFreeSurface.class).orElseThrow();
    width = equation.variables().size();
    mesh = tools.mesh();
    layout = tools.layout();
    ranks = tools.ranks();
    unconstrained = tools.unconstrained();
    continuous = tools.continuous();
  }

  /** Corrects the plain projection of formulas. It is collective. */
  void correct(double[] state, Vec formulas, double time, Projection projection) {
    Field plain = layout.field(state, width);
    boolean isUneven = surface.unevenBottom().isPresent();
    IntFunction<double[][]> grounded =
        isUneven ? onBottom(plain, formulas, time, projection) : plain::coefficients;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[][] coefficients = grounded.apply(cell);
      calmShore(plain.coefficients(cell), coefficients, isUneven ? width - 1 : width);
      layout.write(cell, coefficients, state);
    }
  }

  /** Refuses a stored state whose bottom is not the case's. It is collective. */
  void requireSameBottom(double[] state) {
    if (surface.unevenBottom().isEmpty()) {
      return;
    }
    Field stored = layout.field(state, width);
    Field wanted = bottom();
    DoubleSummaryStatistics misfits = new DoubleSummaryStatistics();
    DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
    double size = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] own = wanted.coefficients(cell)[0];
      double[] difference = Dense.plus(own, -1, stored.coefficients(cell)[width - 1]);
      // A transfer shifts the bottom of a cell by the error of its mean.
      misfits.accept(mesh instanceof AdaptiveMesh ? span(difference) : Dense.norm(difference));
      shifts.accept(difference[0]);
      size = Math.max(size, Dense.norm(own));
    }
    double[] greatest = {size, misfits.getMax(), shifts.getMax(), -shifts.getMin()};
    ranks.max(greatest);
    double sharedShift = -Math.min(greatest[2], greatest[3]);
    if (greatest[1] > DRIFT * greatest[0] || sharedShift > LEAST_SHIFT * greatest[0]) {
      throw new InputException(
          "the bottom differs from that of the checkpoint; to change it, start a new run");
    }
  }

  /**
   * Each shared node takes the mean of its cells' projections. A cell that may be split keeps its
   * own, since no neighbour's change must move it.
   */
  private Field bottom() {
    if (mesh instanceof AdaptiveMesh adaptive) {
      BottomProjection own = new BottomProjection(equation, surface.unevenBottom().orElseThrow());
      double[] values = layout.newArray(1);
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        layout.write(
            cell,
            new double[][] {
              own.on(BottomProjection.Ground.of(adaptive, cell, layout.element(cell)))
            },
            values);
      }
      return layout.field(values, 1);
    }
    Vec alone = Vec.zero(width).with(width - 1, surface.unevenBottom().orElseThrow());
    Field broken = project(alone, 0, Projection.AUTO);
    ContinuousSpace space = continuous.get();
    double[] values = space.clearedCellValues(1);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      layout.write(cell, new double[][] {broken.coefficients(cell)[width - 1]}, values);
    }
    double[] means = space.sum(values, 1);
    Dense.multiply(means, space.shares(1));
    return space.field(means, 1);
  }

  /** Of the level and the depth, the one that varies less in a cell is the one to project. */
  private IntFunction<double[][]> onBottom(
      Field plain, Vec formulas, double time, Projection projection) {
    Expr signed = Hydrostatics.signedDepth(formulas.get(Hydrostatics.DEPTH));
    boolean goesBelowGround = !signed.equals(formulas.get(Hydrostatics.DEPTH));
    Field bottom = bottom();
    Field heights =
        project(
            Vec.zero(width).with(0, signed).with(1, signed.plus(Hydrostatics.bottom(formulas))),
            time,
            projection);
    return cell -> {
      double[] ground = bottom.coefficients(cell)[0];
      double[] depth = heights.coefficients(cell)[0];
      double[] level = heights.coefficients(cell)[1];
      boolean isDry = !goesBelowGround && Dense.norm(depth) == 0;
      double noise = ROUND_OFF * (Dense.norm(level) + Dense.norm(ground));
      boolean followsGround = isDry || span(depth) + noise < span(level);
      double[][] coefficients = plain.coefficients(cell);
      Arrays.setAll(
          coefficients[Hydrostatics.DEPTH],
          node -> Math.max(0, followsGround ? depth[node] : level[node] - ground[node]));
      coefficients[width - 1] = ground;
      return coefficients;
    };
  }

  private Field project(Vec formulas, double time, Projection projection) {
    return layout.field(
        unconstrained.project(formulas, time, projection, /* keepsRange= */ false), width);
  }

  /** At a shore, all nodes carry as much for each unit of depth as the plain projection's mean. */
  private static void calmShore(double[][] plain, double[][] coefficients, int carriedEnd) {
    double[] depth = coefficients[Hydrostatics.DEPTH];
    DoubleSummaryStatistics range = Arrays.stream(depth).summaryStatistics();
    if (range.getMin() > SHORE * range.getMax()) {
      return;
    }
    double total = Arrays.stream(plain[Hydrostatics.DEPTH]).sum();
    for (int variable = Hydrostatics.DEPTH + 1; variable < carriedEnd; variable++) {
      double specific = total > 0 ? Arrays.stream(plain[variable]).sum() / total : 0;
      coefficients[variable] = Dense.scaled(specific, depth);
    }
  }

  private static double span(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
