package org.bernfem.continuous.internal.enriched;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.continuous.internal.averages.CellMeans;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.dg.internal.limiting.CellRange;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;

/**
 * The flux-corrected remap (52) of the enriched function in the passes to a continuous one. It
 * keeps the total, and stays within the averages and nodal values around each node.
 */
final class Remap {
  private final Continuity.L2Projection projection;
  private final double[] projected;
  private final double[] lumped;
  private final NodeField ranges;

  private final Steps steps = new Steps();

  Remap(
      Passes<?> passes,
      Continuity continuity,
      double[] nodalValues,
      List<ElementLimiter> limiters) {
    projection = continuity.projection(1);
    Consumer<double[]> averaging = continuity.averaging(1);
    projected = passes.newField(1);
    lumped = passes.newField(1);
    ranges = continuity.nodes().newField(2);
    steps.add(new FieldPass(passes, pass -> writeStart(pass, nodalValues)));
    steps.add(() -> averaging.accept(lumped));
    steps.add(ranges::widen);
    steps.add(new FieldPass(passes, pass -> writeCorrection(pass, limiters)));
    steps.add(() -> averaging.accept(lumped));
  }

  /** The remap of the passes' state, in a new array. It is collective. */
  double[] of(double[] state) {
    projection.apply(state, new double[projected.length], projected);
    steps.run();
    return lumped.clone();
  }

  private void writeStart(FieldPass.Draft pass, double[] nodalValues) {
    Function<Loop, Vec> mean = CellMeans.of(pass, pass.cells().state());
    Loop nodes = pass.overNodes("averages at nodes");
    pass.field(lumped, 1).each(nodes).set(0, mean.apply(nodes).get(0));
    Region nodal = pass.field(nodalValues, 1);
    CellRange.ofBounds(
            pass.cells(),
            pass.routine(),
            loop -> Bounds.at(mean.apply(loop).slice(0, 1)).including(nodal.read(loop)))
        .spread(ranges.in(pass));
  }

  private void writeCorrection(FieldPass.Draft pass, List<ElementLimiter> limiters) {
    CellProgram cells = pass.cells();
    Function<Loop, Vec> mean = CellMeans.of(pass, cells.state());
    Region target = pass.field(projected, 1);
    Region result = pass.field(lumped, 1);
    Region misfit = cells.scratch(1);
    Loop first = pass.overNodes("misfit");
    misfit.each(first).set(0, cells.state().read(first).minus(target.read(first)));
    Region moments = new CellMass(cells, pass.routine()).multiply(misfit);
    Contributions contributions = new Contributions(cells, pass.routine());
    Loop nodes = pass.overNodes("remap contributions");
    Expr mass = cells.geometry().lumpedMass(nodes);
    Expr excess = target.read(nodes).get(0).minus(mean.apply(nodes).get(0));
    Expr raw = excess.times(mass).plus(moments.read(nodes).get(0));
    Expr from = result.read(nodes).get(0);
    Vec room = ranges.in(pass).read(nodes).map(end -> end.minus(from)).times(mass);
    contributions.setRaw(nodes, raw);
    contributions.setRoom(nodes, room);
    contributions.limit(limiters);
    Loop last = pass.overNodes("remap");
    Expr change = contributions.value(last).times(cells.geometry().inverseLumpedMass(last));
    result.each(last).add(0, change);
  }
}
