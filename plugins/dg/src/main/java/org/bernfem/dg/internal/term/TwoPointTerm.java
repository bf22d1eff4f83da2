package org.bernfem.dg.internal.term;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * The term div f on boxes, as differences of a symmetric two-point flux along the lines of the
 * Lobatto points: Gassner, Winters and Kopriva, "Split form nodal discontinuous Galerkin schemes
 * with summation-by-parts property for the compressible Euler equations".
 */
public final class TwoPointTerm implements Term {
  private final CellProgram cells;
  private final NumericalFlux inside;
  private final FluxTerm onFaces;
  private final Region rates;

  /** Two points of a line, and their entry of Q - Qᵀ, where Q is the weighted derivative. */
  private record Coupling(int first, int second, double weight) {}

  public TwoPointTerm(CellProgram cells, NumericalFlux inside, FluxTerm onFaces) {
    this.cells = cells;
    this.inside = inside;
    this.onFaces = onFaces;
    rates = cells.scratch(cells.width());
  }

  private List<Coupling> couplings(int axis) {
    Quadrature rule = cells.reference().rule();
    int dimension = cells.reference().dimension();
    Map<List<Integer>, Double> weights = new LinkedHashMap<>();
    rule.collocation()
        .orElseThrow()
        .negativeDivergence()
        .product()
        .forEach(
            (row, column, value) -> {
              int point = column / dimension;
              if (point < rule.size() && point != row && column % dimension == axis) {
                weights.merge(
                    List.of(Math.min(row, point), Math.max(row, point)),
                    (row < point ? -value : value) * rule.weight(row),
                    Double::sum);
              }
            });
    return weights.entrySet().stream()
        .map(own -> new Coupling(own.getKey().get(0), own.getKey().get(1), own.getValue()))
        .toList();
  }

  @Override
  public Step beforeFluxes(Region values) {
    Quadrature rule = cells.reference().rule();
    Routine routine = cells.program().routine();
    StateTerms terms =
        new StateTerms(
            cells,
            (state, normal) ->
                inside.flux(
                    state,
                    state.with(Vec.of(cells.width(), k -> Expr.symbol("other " + k))),
                    normal));
    Loop points = routine.loop("point terms", rule.size());
    terms.write(points, new State(values.read(points), cells.places().volumePoint(points)));
    rates.clear(routine, rule.size());
    for (int axis = 0; axis < cells.reference().dimension(); axis++) {
      List<Coupling> couplings = couplings(axis);
      Loop loop = routine.loop("two-point fluxes", couplings.size());
      IntUnaryOperator first = k -> couplings.get(k).first();
      IntUnaryOperator second = k -> couplings.get(k).second();
      State left = new State(values.read(loop, first), cells.places().volumePoint(loop, first));
      State right = new State(values.read(loop, second), cells.places().volumePoint(loop, second));
      Vec direction =
          cells
              .geometry()
              .fluxDirections(loop, first)
              .get(axis)
              .plus(cells.geometry().fluxDirections(loop, second).get(axis));
      Expr length = direction.norm();
      Vec flux =
          terms
              .reuse(
                  loop,
                  second,
                  right,
                  terms.reuse(loop, first, left, inside.flux(left, right, direction.over(length))))
              .times(length);
      rates
          .at(loop, first)
          .add(
              0,
              flux.times(
                  loop.constant(
                      k -> -0.5 * couplings.get(k).weight() / rule.weight(first.applyAsInt(k)))));
      rates
          .at(loop, second)
          .add(
              0,
              flux.times(
                  loop.constant(
                      k -> 0.5 * couplings.get(k).weight() / rule.weight(second.applyAsInt(k)))));
    }
    return Step.of(routine);
  }

  @Override
  public Optional<Vec> load(Loop points, State state) {
    return Optional.of(rates.read(points));
  }

  @Override
  public Optional<Vec> faceFlux(State inner, State outer, Vec normal) {
    return onFaces.faceFlux(inner, outer, normal);
  }

  @Override
  public boolean dampsAllJumps() {
    return onFaces.dampsAllJumps();
  }

  @Override
  public Optional<Vec> missingDamping(Pair pair) {
    return onFaces.missingDamping(pair);
  }
}
