package org.bernfem.space.internal.projection;

import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;

/**
 * Projects the bottom of a layer of water onto single cells, as a mesh that adapts has it. It
 * belongs to one thread.
 */
public final class BottomProjection {
  private final DataSampler sampler;

  public BottomProjection(Equation equation, Expr bottom) {
    int width = equation.variables().size();
    sampler = new DataSampler(equation, List.of(), Vec.zero(width).with(width - 1, bottom), 0);
  }

  /**
   * The L2 projection. Where that misses the data by much, as at a cliff, it is kept within their
   * range.
   */
  public double[] on(Element element, CellMap map, long label, int material) {
    DataSampler.Site site = new DataSampler.Site(map, label, material);
    CellProjection data =
        new CellProjection(
            sampler,
            site,
            element,
            sampler.rule(site, element, element.degree() + 2 + map.order()),
            /* withBorder= */ true);
    double[][] l2 = data.l2();
    int last = l2.length - 1;
    boolean isRough =
        data.changesBranch()
            || data.misfit(l2[last], last)
                > DataProjection.UNRESOLVED_MISFIT * (data.greatest(last) - data.least(last));
    return (isRough ? data.bounded(l2) : l2)[last];
  }
}
