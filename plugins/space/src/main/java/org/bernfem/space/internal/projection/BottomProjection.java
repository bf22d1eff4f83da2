package org.bernfem.space.internal.projection;

import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.CellMap;

/**
 * Projects the bottom of a layer of water onto single cells, as a mesh that adapts has it. A cell
 * samples it as densely as its descendants will, so that it knows their mean and their range. It
 * belongs to one thread.
 */
public final class BottomProjection {
  private final DataSampler sampler;
  private final int row;

  /** Data tell their own resolution, and a formula of the position does not. */
  private final boolean mayHideDetail;

  /** A cell of any level, which may be split so many times. */
  public record Ground(Element element, CellMap map, long label, int material, int levelsBelow) {
    public static Ground of(AdaptiveMesh mesh, int cell, Element element) {
      return new Ground(
          element,
          mesh.map(cell),
          mesh.label(cell),
          mesh.material(cell),
          mesh.levels() - mesh.level(cell));
    }
  }

  public BottomProjection(Equation equation, Expr bottom) {
    row = equation.variables().size() - 1;
    sampler = new DataSampler(equation, List.of(), Vec.zero(row + 1).with(row, bottom), 0);
    mayHideDetail =
        Vec.of(bottom).nodes().stream()
            .filter(node -> node.operation() != Operation.CALL)
            .flatMap(node -> node.operands().stream())
            .anyMatch(operand -> operand.operation() == Operation.SYMBOL);
  }

  /**
   * The L2 projection. Where that misses the data by much, as at a cliff, it is kept within their
   * range.
   */
  public double[] on(Ground cell) {
    CellProjection data = sample(cell);
    double[][] l2 = data.l2();
    boolean isRough =
        data.changesBranch()
            || data.misfit(l2[row], row) > DataProjection.UNRESOLVED_MISFIT * relief(data);
    return (isRough ? data.bounded(l2) : l2)[row];
  }

  /** The height of the bottom's highest point in a cell over its lowest. */
  public double relief(Ground cell) {
    return relief(sample(cell));
  }

  private double relief(CellProjection data) {
    return data.greatest(row) - data.least(row);
  }

  private CellProjection sample(Ground cell) {
    DataSampler.Site site = new DataSampler.Site(cell.map(), cell.label(), cell.material());
    int parts = mayHideDetail ? 1 << cell.levelsBelow() : 1;
    int points = cell.element().degree() + cell.map().order() + (parts > 1 ? 0 : 2);
    return new CellProjection(
        sampler,
        site,
        cell.element(),
        sampler.rule(site, cell.element(), points, parts),
        /* withBorder= */ true);
  }
}
