package org.bernfem.dg.internal.gradient;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.equation.HasProduct;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.geometry.Direction;

/**
 * The term B(u)·∇u. A jump gives half of its integral along the straight path to each side, on
 * faces and between the nodes of a pair: Parés, "Numerical methods for nonconservative hyperbolic
 * systems: a theoretical framework".
 */
public final class ProductTerm implements Term {
  /** Gauss's three points along the path, and their weights. */
  private static final double[] SHARES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  private final CellProgram cells;
  private final HasProduct law;
  private final GradientMaps maps;
  private final List<Region> slopes = new ArrayList<>();

  public ProductTerm(CellProgram cells, HasProduct law) {
    this.cells = cells;
    this.law = law;
    maps = new GradientMaps(cells);
  }

  @Override
  public Step beforeFluxes(Region values) {
    Routine routine = cells.program().routine();
    slopes.add(maps.gradient(routine, values));
    return Step.of(routine);
  }

  @Override
  public Optional<Vec> load(Loop points, State state) {
    return Optional.of(law.product(state, maps.scaledGradients(points, slopes)).negated());
  }

  private Vec alongPath(State from, State to, Vec direction) {
    List<Vec> gradients = Gradients.ofJump(to.values().minus(from.values()), direction);
    return IntStream.range(0, SHARES.length)
        .mapToObj(
            k ->
                law.product(from.with(to.scaledAbout(from, Expr.of(SHARES[k])).values()), gradients)
                    .times(WEIGHTS[k]))
        .reduce(Vec::plus)
        .orElseThrow();
  }

  @Override
  public Optional<Vec> faceFlux(State inner, State outer, Vec normal) {
    return Optional.of(alongPath(inner, outer, normal).times(0.5));
  }

  @Override
  public Optional<Vec> faceJump(State inner, State outer, Direction outward) {
    return faceFlux(inner, outer, outward.normal()).map(half -> half.times(outward.length()));
  }

  @Override
  public Optional<Vec> pairProduct(Pair pair) {
    return Optional.of(
        alongPath(pair.left().state(), pair.right().state(), pair.left().gradient()));
  }
}
