package org.bernfem.dg.internal.stiff;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.Place;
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
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.Passes;

/**
 * Takes a backward Euler step u = y + h s(u) at the quadrature points, from a stage's explicit
 * result y, and projects the change. That takes the source at the stage's result, where the
 * Runge-Kutta method wants it at the stage's start v. So h J (u - v) is taken off again, divided by
 * 1 - hJ + h²J² so that it vanishes where the source is stiff. Chertock, Cui, Kurganov and Wu
 * (2015) correct a whole step in a like way, for a diagonal J.
 *
 * <p>A cell in which this would leave a positive quantity negative takes the backward Euler step
 * alone, at each coefficient.
 */
public final class PointRelaxation implements Relaxation {
  private static final int FROM_TIME = 0;
  private static final int SETTLES = 1;

  private final double[] numbers = new double[2];

  private final Passes<?> passes;
  private final Maxima failures;
  private final Runnable pass;

  public <K extends Passes.Kernels> PointRelaxation(Passes<K> passes, HasStiffSource law) {
    this.passes = passes;
    failures = new Maxima(passes, 1);
    StiffSource source = new StiffSource(passes.space(), law);
    pass =
        passes.compile(
            passes
                .overOwn("relaxation", group -> relaxing(group.cells(), source))
                .then(Plan.of(new Pass.Reduce(List.of(failures.reduction())))));
  }

  @Override
  public boolean complete(
      double fromTime, FieldArray from, double weight, double resultTime, FieldArray result) {
    numbers[FROM_TIME] = fromTime;
    numbers[SETTLES] = 0;
    passes.enter(resultTime, result, 1, weight, from, 1, result);
    return solves();
  }

  @Override
  public boolean settle(double time, double duration, FieldArray from, FieldArray into) {
    numbers[FROM_TIME] = time;
    numbers[SETTLES] = 1;
    passes.enter(time, from, 1, duration, from, 1, into);
    return solves();
  }

  private boolean solves() {
    pass.run();
    return !(failures.get(0) > 0);
  }

  /** What is taken off the backward Euler step. To settle, that is its mild part as a whole. */
  private Vec excess(CellProgram cells, StiffSource source, Loop points, State solved, Vec start) {
    Loop.Cursor own = points.at(cells.bindings().parameters(numbers));
    Expr weight = StageParameters.rateWeight(points.at(cells.parameters()));
    Vec advance = solved.values().minus(start);
    Vec change = source.change(solved, advance);
    if (source.dependsOnTime()) {
      Place place = solved.place();
      Place before = new Place(place.position(), own.get(FROM_TIME), place.material());
      change = change.plus(source.at(solved).minus(source.at(new State(solved.values(), before))));
    }
    Vec known = Vec.choose(own.get(SETTLES), source.shortened(advance), change.times(weight));
    return source.solveQuadratic(solved, weight, known);
  }

  private Step relaxing(CellProgram cells, StiffSource source) {
    int width = cells.width();
    Quadrature rule = cells.reference().rule();
    Region values = cells.scratch(width);
    Region starts = cells.scratch(width);
    Routine evaluation = cells.program().routine();
    cells.maps().apply(evaluation, "values", rule.evaluation(), cells.state(), values);
    cells.maps().apply(evaluation, "values", rule.evaluation(), cells.other(), starts);
    Function<Loop, State> explicit =
        loop -> new State(values.read(loop), cells.places().volumePoint(loop));
    PointSolve implicit = new PointSolve(cells, source, rule.size(), explicit);

    Routine projection = cells.program().routine();
    Region loads = cells.scratch(width);
    Loop points = projection.loop("change", rule.size());
    State solved = explicit.apply(points).with(implicit.solution(points));
    Vec added =
        source
            .shortened(solved.values().minus(values.read(points)))
            .minus(excess(cells, source, points, solved, starts.read(points)));
    loads
        .each(points)
        .set(0, source.spread(added).times(cells.geometry().measureRatio(points, point -> point)));
    failures.include(cells, points, 0, Vec.of(implicit.isOpen(points)));
    Region change = new CellMass(cells, projection).project(loads);
    Function<Loop, Vec> projected =
        loop -> cells.state().read(loop).plus(source.spread(source.shortened(change.read(loop))));
    Step step = Step.of(evaluation).then(implicit.step()).then(projection);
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
    PointSolve nodal = new PointSolve(cells, source, cells.nodeCount(), cells::nodeState);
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
