package org.bernfem.dg.internal.stiff;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Relaxation;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.Passes;

/**
 * Follows a stiff source at the quadrature points by the L-stable method of two stages (Alexander
 * 1977), and projects the change. A cell in which that would leave a positive quantity negative
 * takes a backward Euler step at each coefficient instead.
 */
public final class PointRelaxation implements Relaxation {
  private static final double GAMMA = 1 - Math.sqrt(0.5);

  private final Passes<?> passes;
  private final Maxima failures;
  private final Runnable pass;

  public <K extends Passes.Kernels> PointRelaxation(Passes<K> passes, HasStiffSource law) {
    this.passes = passes;
    failures = new Maxima(passes, 1);
    pass =
        passes.compile(
            passes
                .overOwn("relaxation", group -> relaxing(group.cells(), law))
                .then(Plan.of(new Pass.Reduce(List.of(failures.reduction())))));
  }

  @Override
  public boolean relax(double time, double duration, FieldArray from, FieldArray into) {
    passes.enter(time, from, 1, duration, from, 0, into);
    pass.run();
    return !(failures.get(0) > 0);
  }

  private Step relaxing(CellProgram cells, HasStiffSource law) {
    int width = cells.width();
    int count = cells.reference().rule().size();
    Region values = cells.scratch(width);
    Routine evaluation = cells.program().routine();
    cells
        .maps()
        .apply(evaluation, "values", cells.reference().rule().evaluation(), cells.state(), values);
    Function<Loop, State> start =
        loop -> new State(values.read(loop), cells.places().volumePoint(loop));
    PointSolve first = new PointSolve(cells, law, count, GAMMA, GAMMA, start, values::read);
    PointSolve second =
        new PointSolve(
            cells,
            law,
            count,
            GAMMA,
            1,
            loop ->
                start
                    .apply(loop)
                    .with(
                        values
                            .read(loop)
                            .plus(
                                first
                                    .solution(loop)
                                    .minus(values.read(loop))
                                    .times((1 - GAMMA) / GAMMA))),
            first::solution);

    Routine projection = cells.program().routine();
    Region loads = cells.scratch(width);
    Loop points = projection.loop("change", count);
    loads
        .each(points)
        .set(
            0,
            second
                .solution(points)
                .minus(values.read(points))
                .times(cells.geometry().measureRatio(points, point -> point)));
    failures.include(cells, points, 0, Vec.of(first.isOpen(points).max(second.isOpen(points))));
    Region change = new CellMass(cells, projection).project(loads);
    Function<Loop, Vec> projected =
        loop ->
            cells.state().read(loop).plus(change.read(loop).zip(second.changing(), Expr::times));
    Step step = Step.of(evaluation).then(first.step()).then(second.step()).then(projection);
    if (cells.space().positive().isEmpty()) {
      Loop nodes = projection.loop("relaxed", cells.nodeCount());
      cells.result().each(nodes).set(0, projected.apply(nodes));
      return step;
    }

    Region isNegative = cells.scratch(1);
    isNegative.clear(projection, 1);
    Loop check = projection.loop("positivity", cells.nodeCount());
    isNegative
        .atFirst(check)
        .raise(
            0,
            Vec.of(
                cells
                    .space()
                    .positiveAt(cells.nodeState(check).with(projected.apply(check)))
                    .components()
                    .stream()
                    .map(value -> value.atLeast(Expr.ZERO).not())
                    .reduce(Expr.ZERO, Expr::max)));
    PointSolve nodal =
        new PointSolve(cells, law, cells.nodeCount(), 1, 1, cells::nodeState, cells.state()::read);
    Routine last = cells.program().routine();
    Loop nodes = last.loop("relaxed", cells.nodeCount());
    Expr isNodal = isNegative.readFirst(nodes).get(0);
    failures.include(cells, nodes, 0, Vec.of(nodal.isOpen(nodes).times(isNodal)));
    cells
        .result()
        .each(nodes)
        .set(0, Vec.choose(isNodal, nodal.solution(nodes), projected.apply(nodes)));
    return step.then(nodal.stepWhere(loop -> isNegative.readFirst(loop).get(0))).then(last);
  }
}
