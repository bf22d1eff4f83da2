package org.bernfem.continuous.internal.fct;

import java.util.Arrays;
import org.bernfem.api.ComputationException;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.continuous.internal.galerkin.CellSizes;
import org.bernfem.continuous.internal.galerkin.ContinuousTarget;
import org.bernfem.continuous.internal.galerkin.Stabilisation;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;

/**
 * The SUPG term τ ∫ (v·∇w) (du/dt + div vu), with τ = ω h / (2 p |v|). Its du/dt is the Galerkin
 * scheme's, (55) of Lohmann et al., or by iteration the stabilised scheme's own, (54).
 */
final class StreamlineDiffusion implements Stabilisation {
  private static final int MOST_ITERATIONS = 200;

  /** The change of the loads, beside their first values, at which the iteration stops. */
  private static final double TOLERANCE = 1e-6;

  private static final double STALLED = 1e3;

  private final ContinuousTarget target;
  private final boolean isConsistent;
  private final AllRanks allRanks;
  private final FieldPass loadPass;
  private final double[] previous;

  StreamlineDiffusion(
      Passes<?> passes,
      ContinuousTarget target,
      Vec velocity,
      double weight,
      boolean isConsistent) {
    this.target = target;
    this.isConsistent = isConsistent;
    allRanks = new AllRanks(passes.space().ranks());
    previous = new double[target.loads().length];
    loadPass = new FieldPass(passes, pass -> writeLoads(pass, velocity, weight));
  }

  @Override
  public void load() {
    Arrays.fill(target.loads(), 0);
    double first = iterate();
    double latest = first;
    double before = Double.POSITIVE_INFINITY;
    // Changes that neither fall nor blow up are round-off.
    for (int done = 1;
        isConsistent && latest > TOLERANCE * first && (latest < before || latest > first * STALLED);
        done++) {
      if (done == MOST_ITERATIONS) {
        throw new ComputationException(
            "the iteration for SUPG's mass matrix does not converge; take a smaller 'stabilisation', or dissipation = \"streamline\"");
      }
      before = latest;
      latest = iterate();
    }
  }

  /** Renews the loads, and returns their greatest change. */
  private double iterate() {
    double[] loads = target.loads();
    System.arraycopy(loads, 0, previous, 0, loads.length);
    target.project();
    loadPass.run();
    double change = 0;
    for (int k = 0; k < loads.length; k++) {
      change = Math.max(change, Math.abs(loads[k] - previous[k]));
    }
    return allRanks.max(change);
  }

  private void writeLoads(FieldPass.Draft pass, Vec velocity, double weight) {
    CellProgram cells = pass.cells();
    Quadrature rule = cells.reference().rule();
    CellConstants spacing = CellSizes.spacing(pass);
    Region speed = CellSizes.appendSpeed(pass);
    Region residuals = cells.scratch(1);
    Loop nodes = pass.overNodes("residual");
    Vec rate = pass.field(target.rate(), 1).read(nodes);
    residuals.each(nodes).set(0, rate.minus(pass.field(target.ownRates(), 1).read(nodes)));
    Region atPoints = pass.map("residual at the points", rule.evaluation(), residuals);
    Region fluxes = cells.scratch(cells.reference().dimension());
    Loop loop = pass.overPoints("streamline flux");
    Expr fastest = speed.readFirst(loop).get(0);
    Expr passage = spacing.get(loop, point -> 0).times(weight / 2).over(fastest);
    Expr time = Expr.choose(fastest.greaterThan(Expr.ZERO), passage, Expr.ZERO);
    Vec flow = cells.places().volumePoint(loop).evaluate(velocity);
    Expr amount = atPoints.read(loop).get(0).times(time).negated();
    fluxes.each(loop).set(0, cells.inReference(loop, flow).times(amount));
    Region entries = new Region(fluxes.buffer(), 0, 1);
    Region loads = pass.field(target.loads(), 1);
    cells
        .maps()
        .apply(pass.routine(), "streamline moments", rule.gradientMoments(), entries, loads);
  }
}
