package org.bernfem.continuous.internal.averages;

import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.passes.FieldPass;

/** Appends the averages of a function over each cell. */
public final class CellMeans {
  private CellMeans() {}

  /** The averages of a region's components, then the cell's measure, for later loops to read. */
  public static Function<Loop, Vec> of(FieldPass.Draft pass, Region coefficients) {
    int width = coefficients.width();
    Region totals = pass.total(width + 1);
    Loop nodes = pass.overNodes("totals");
    // Only the deviations from one coefficient are summed, so a constant comes out exactly.
    Vec deviations = coefficients.read(nodes).minus(coefficients.readFirst(nodes));
    Expr mass = pass.cells().geometry().lumpedMass(nodes);
    totals.atFirst(nodes).add(0, deviations.concat(Vec.of(Expr.ONE)).times(mass));
    Region means = pass.cells().scratch(width + 1);
    Loop once = pass.once("averages");
    Vec sums = totals.read(once);
    Vec mean = coefficients.read(once).plus(sums.slice(0, width).over(sums.get(width)));
    means.each(once).set(0, mean.concat(Vec.of(sums.get(width))));
    return means::readFirst;
  }

  /** Writes those of the state. */
  public static void write(FieldPass.Draft pass, CellValues into) {
    Function<Loop, Vec> means = of(pass, pass.cells().state());
    Loop once = pass.once("copy");
    pass.values(into).each(once).set(0, means.apply(once));
  }
}
